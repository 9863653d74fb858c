// A router as plain data. It is the dispatcher that checks what each route has.
import { isNested } from '@tenon/core';

type Tree = Record<string, unknown>;

/** Whether a router's node stands for a group of the contract's routes. */
const isGroup = (contract: unknown, node: unknown): node is Tree =>
  isNested(contract) && typeof (contract as Tree).path !== 'string' && isNested(node);

export const childOf = (node: unknown, key: string): unknown =>
  isNested(node) && Object.hasOwn(node, key) ? (node as Tree)[key] : undefined;

/** A copy of a router, with what it has for each route replaced. */
export function mapEntries(
  contract: unknown,
  router: unknown,
  replace: (entry: unknown) => unknown,
): unknown {
  if (!isGroup(contract, router)) return router === undefined ? undefined : replace(router);
  const map = (key: string): unknown => mapEntries(childOf(contract, key), router[key], replace);
  return Object.fromEntries(Object.keys(router).map((key) => [key, map(key)]));
}

/** The routes of both routers. For a route that both have, the later one counts. */
export function mergeRouters(
  contract: unknown,
  earlier: unknown,
  later: unknown,
  prefix = '',
): unknown {
  if (!isGroup(contract, later)) return later;
  const merged = { ...(earlier as Tree) };
  for (const [key, node] of Object.entries(later)) {
    if (node === undefined) continue;
    const declared = childOf(contract, key);
    if (!declared)
      throw new TypeError(`The router has "${prefix}${key}", but the contract does not`);
    merged[key] = mergeRouters(declared, childOf(earlier, key), node, `${prefix}${key}.`);
  }
  return merged;
}

/** Notes what a router holds. The function that it returns says whether it still holds just that. */
export function watchRouter(contract: unknown, router: object): () => boolean {
  const keys = Object.keys(router);
  const nodes = Object.values(router);
  const groups = isGroup(contract, router) ? keys.filter((_key, at) => isNested(nodes[at])) : [];
  const inner = groups.map((key) => watchRouter(childOf(contract, key), childOf(router, key)!));
  return () => {
    let at = 0;
    for (const key in router) {
      if (key !== keys[at] || (router as Tree)[key] !== nodes[at++]) return false;
    }
    return at === keys.length && inner.every((isUnchanged) => isUnchanged());
  };
}
