import type { QueryClient } from '@tanstack/react-query';
import type { Session } from './session';

const SEVERAL = Symbol('several callers');

/** By query client and contract: the headers with which it has been prefetched under no scope. */
const callers = /* @__PURE__ */ new WeakMap<QueryClient, Map<string, string | typeof SEVERAL>>();

/**
 * Whether a server may prefetch a contract into a query client. One that outlives its request would
 * give the first caller's data to the next, since a query's key holds no headers. Once a second
 * caller is seen, the contract's data is dropped from it, and browsers load their own.
 */
export function admitsCaller(session: Session, name: string): boolean {
  const { queryClient, options } = session;
  if (options.scope != null) return true;
  if (!callers.has(queryClient)) callers.set(queryClient, new Map());
  const known = callers.get(queryClient)!;
  const queryKey = session.keyOf(name);
  const id = JSON.stringify(queryKey);
  const caller = JSON.stringify(Object.entries(options.baseHeaders ?? {}).sort());
  const earlier = known.get(id) ?? caller;
  known.set(id, earlier === caller ? caller : SEVERAL);
  if (earlier === caller) return true;
  if (earlier !== SEVERAL) {
    console.warn(
      `prefetchContract: one query client was given ${name} for several callers, so it is not prefetched. Make a query client for each request, and give a scope.`,
    );
  }
  queryClient.removeQueries({ queryKey });
  return false;
}
