const ids = /* @__PURE__ */ new WeakMap<object, number>();
let lastId = 0;

function idOf(member: object): number {
  if (!ids.has(member)) ids.set(member, ++lastId);
  return ids.get(member)!;
}

/**
 * Gives one result for each set of members, in whatever order and however often they are listed.
 * That brings a walk through several recursive schemas at once to an end. The set is never empty.
 */
export function memoizeBySet<T extends object, R>(make: (members: T[]) => R): (members: T[]) => R {
  // A result is kept with its newest member, and is freed with it.
  const results = new WeakMap<T, Map<string, R>>();
  return (listed) => {
    const members = [...new Set(listed)];
    const sorted = [...members].sort((a, b) => idOf(b) - idOf(a));
    const key = sorted.map(idOf).join();
    const known = results.get(sorted[0]!) ?? new Map<string, R>();
    results.set(sorted[0]!, known);
    if (!known.has(key)) known.set(key, make(members));
    return known.get(key)!;
  };
}
