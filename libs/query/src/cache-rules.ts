import { restoreHeaders } from './cached-headers';
import { shareStructure } from './share-structure';

/** TanStack's options, of either major version, for code that serves any route. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the typed tree has checked them
export type LooseOptions = any;

type Select = (data: unknown) => unknown;
type Share = (previous: unknown, next: unknown) => unknown;

// TanStack runs `select` again whenever it is another function, so each has one wrapper.
const restoringSelects = /* @__PURE__ */ new WeakMap<Select, Select>();

function restoringSelect(select: Select | undefined): Select {
  if (!select) return restoreHeaders;
  if (!restoringSelects.has(select)) {
    restoringSelects.set(select, (data) => select(restoreHeaders(data)));
  }
  return restoringSelects.get(select)!;
}

function sharing(own: boolean | Share | undefined): Share | false {
  if (own === false) return false;
  const share = typeof own === 'function' ? own : shareStructure;
  return (previous, next) => restoreHeaders(share(previous, restoreHeaders(next)));
}

/**
 * Adds what cached responses need to a query's options: headers that work after hydration, and
 * data that keeps its identity. `defaults` are the query client's, which these would otherwise hide.
 */
export function withCacheRules(options: LooseOptions, defaults?: LooseOptions): LooseOptions {
  const { select, structuralSharing } = { ...defaults, ...options };
  return {
    ...options,
    select: restoringSelect(select),
    structuralSharing: sharing(structuralSharing),
  };
}
