'use client';

import { QueryClient, QueryClientContext, QueryClientProvider } from '@tanstack/react-query';
import {
  createContext,
  createElement,
  Suspense,
  useContext,
  useEffect,
  useInsertionEffect,
  useMemo,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react';
import { Session, type SessionOptions } from '../client/session';
import { offerSession } from './prefetch';

/** The props of `ContractProvider`. */
export interface ContractProviderProps extends SessionOptions {
  /** Shown while a child suspends, when the provider has made its own query client. */
  fallback?: ReactNode;
  children?: ReactNode;
}

const SessionContext = /* @__PURE__ */ createContext<Session | undefined>(undefined);

/** Connects the hooks below it to a server. It makes a query client if there is none above it. */
export function ContractProvider({
  children,
  fallback = null,
  ...options
}: ContractProviderProps): ReactElement {
  const outer = useContext(QueryClientContext);
  const [own] = useState(() => new QueryClient());
  const client = outer ?? own;
  // Other options, such as headers written inline, may change on each render with no new session.
  const session = useMemo(
    () => new Session(client, options),
    [client, options.baseUrl, options.scope],
  );
  useInsertionEffect(() => void (session.options = options));
  useEffect(() => offerSession(session), [session]);

  const provided = createElement(SessionContext.Provider, { value: session }, children);
  if (outer) return provided;
  // React would drop the new client with the rest of a first render that suspends, again and again.
  return createElement(
    QueryClientProvider,
    { client },
    createElement(Suspense, { fallback }, provided),
  );
}

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('A contract hook needs a <ContractProvider> above it');
  return session;
}
