import type { QueryClient } from '@tanstack/react-query';
import type { ContractRouter } from '@tenon/core';
import { mapQueryTree, type QueriesClientArgs } from '@tenon/query';
import { createElement, type ReactElement, type ReactNode } from 'react';
import { extendQueryClient } from './extend-query-client';
import { ExtendedClientProvider, useExtendedClient } from './provider';
import { hooksOf } from './route-hooks';
import type { TsRestReactQueryHooksContainer } from './types/hooks';
import type { TsRestReactQueryClient } from './types/query-client';

/** What `initTsrReactQuery` returns: the hooks of each route, and the ways to the typed cache. */
export type TsrReactQuery<
  T,
  TClientArgs extends QueriesClientArgs,
> = TsRestReactQueryHooksContainer<T, TClientArgs> & {
  /** Goes under `QueryClientProvider`. Only `useQueryClient` needs it. */
  ReactQueryProvider: (props: { children?: ReactNode }) => ReactElement;
  /** The `QueryClient` in context, with typed helpers for each route. */
  useQueryClient: () => TsRestReactQueryClient<T, TClientArgs>;
  /** The same without React, for loaders and server components. */
  initQueryClient: (queryClient: QueryClient) => TsRestReactQueryClient<T, TClientArgs>;
};

/** The contract's tree, with TanStack Query 5 hooks, keys and options for each HTTP route. */
export function initTsrReactQuery<T extends ContractRouter, TClientArgs extends QueriesClientArgs>(
  contract: T,
  clientArgs: TClientArgs,
): TsrReactQuery<T, TClientArgs> {
  const extended = new WeakMap<QueryClient, QueryClient>();
  const extend = (queryClient: QueryClient): QueryClient => {
    if (!extended.has(queryClient)) {
      const view = extendQueryClient(contract, clientArgs, queryClient);
      extended.set(queryClient, view).set(view, view);
    }
    return extended.get(queryClient)!;
  };
  const members = {
    ReactQueryProvider: ({ children }: { children?: ReactNode }) =>
      createElement(ExtendedClientProvider, { extend }, children),
    useQueryClient: () => useExtendedClient(extend),
    initQueryClient: extend,
  };
  const clash = Object.keys(members).find((name) => name in contract);
  if (clash) {
    throw new TypeError(
      `The contract's key "${clash}" is a member of what initTsrReactQuery returns. Rename or nest it.`,
    );
  }
  const tree: object = Object.assign(mapQueryTree(contract, clientArgs, hooksOf), members);
  return tree as TsrReactQuery<T, TClientArgs>;
}
