'use client';

// The only module that needs React's context. Marking it alone lets a server component import the entry.
import { useQueryClient, type QueryClient } from '@tanstack/react-query';
import {
  createContext,
  createElement,
  useContext,
  type Context,
  type ReactElement,
  type ReactNode,
} from 'react';

/** One `tsr`'s `initQueryClient`, which also stands for that `tsr`. */
type Extend = (queryClient: QueryClient) => QueryClient;

const contexts = /* @__PURE__ */ new WeakMap<Extend, Context<QueryClient | undefined>>();

function contextOf(extend: Extend): Context<QueryClient | undefined> {
  if (!contexts.has(extend))
    contexts.set(extend, createContext<QueryClient | undefined>(undefined));
  return contexts.get(extend)!;
}

/** Offers the extended form of the `QueryClient` above it. */
export function ExtendedClientProvider(props: {
  extend: Extend;
  children?: ReactNode;
}): ReactElement {
  const value = props.extend(useQueryClient());
  return createElement(contextOf(props.extend).Provider, { value }, props.children);
}

/** The client that this `tsr`'s provider offers. */
export function useExtendedClient(extend: Extend): QueryClient {
  const client = useContext(contextOf(extend));
  if (client) return client;
  // It starts with ts-rest's words, which applications' tests look for.
  throw new Error(
    'tsrQueryClient not initialized. Use TsRestReactQueryProvider to initialize one. That is <tsr.ReactQueryProvider>, inside <QueryClientProvider>.',
  );
}
