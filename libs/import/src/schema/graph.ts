export type Edges<T> = (node: T) => Iterable<T>;

/** Every node that can be reached from these, themselves included. */
export function reachable<T>(starts: Iterable<T>, edges: Edges<T>): Set<T> {
  const found = new Set(starts);
  for (const node of found) for (const next of edges(node)) found.add(next);
  return found;
}

export function reversed<T>(nodes: T[], edges: Edges<T>): Edges<T> {
  const sources = new Map(nodes.map((node): [T, T[]] => [node, []]));
  for (const node of nodes) for (const next of edges(node)) sources.get(next)!.push(node);
  return (node) => sources.get(node)!;
}

/** Each node after those that it points at, as far as cycles allow. A long chain needs no stack. */
export function dependencyOrder<T>(nodes: T[], edges: Edges<T>): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const path: [node: T | undefined, rest: Iterator<T>][] = [[undefined, nodes.values()]];
  while (path.length) {
    const [node, rest] = path.at(-1)!;
    const next = rest.next();
    if (next.done) {
      path.pop();
      if (node) order.push(node);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      path.push([next.value, edges(next.value)[Symbol.iterator]()]);
    }
  }
  return order;
}

/** The nodes that lie on a cycle, by Kosaraju's algorithm. `order` is the `dependencyOrder`. */
export function nodesOnCycles<T>(order: T[], edges: Edges<T>): Set<T> {
  const sourcesOf = reversed(order, edges);
  const placed = new Set<T>();
  const cyclic = new Set<T>();
  for (const node of order.toReversed()) {
    if (placed.has(node)) continue;
    const group = reachable([node], (one) => [...sourcesOf(one)].filter((s) => !placed.has(s)));
    const isCycle = group.size > 1 || [...edges(node)].includes(node);
    for (const member of group) {
      placed.add(member);
      if (isCycle) cyclic.add(member);
    }
  }
  return cyclic;
}
