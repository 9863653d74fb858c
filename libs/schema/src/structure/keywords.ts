/** Allows for binary fractions, by which 0.3 is not quite three times 0.1. */
export const isMultiple = (value: number, step: number): boolean =>
  Math.abs(value / step - Math.round(value / step)) < 1e-9 && (!value || Math.abs(value) >= step);

const MAX_FACTOR = 1000;

function leastCommonMultiple(a: number, b: number): number | undefined {
  const [small, large] = [Math.min(a, b), Math.max(a, b)];
  for (let factor = 1; factor <= MAX_FACTOR; factor++) {
    const multiple = Number((large * factor).toPrecision(15));
    if (isMultiple(multiple, small)) return multiple;
  }
  return undefined;
}

/** The value of a keyword that demands what both do, or `undefined` if no one value says that. */
export function stricter(keyword: string, a: unknown, b: unknown): unknown {
  if (a === undefined || b === undefined || a === b) return a ?? b;
  if (/^(min|exclusiveMin|earliest)/.test(keyword)) return Number(a) > Number(b) ? a : b;
  if (/^(max|exclusiveMax|latest)/.test(keyword)) return Number(a) < Number(b) ? a : b;
  if (keyword === 'multipleOf') return leastCommonMultiple(Number(a), Number(b));
  if (typeof a === 'boolean') return a || b;
  if (!Array.isArray(a) || !Array.isArray(b)) return undefined;
  // A value must be one of those that these list; any other list is of demands, which add up.
  const listsChoices = keyword === 'values' || keyword === 'mediaTypes';
  return listsChoices ? a.filter((choice) => b.includes(choice)) : [...new Set([...a, ...b])];
}

/** The stricter value of each keyword. Where no one value says both, `b`'s stays and `onClash` hears. */
export function stricterKeywords<T extends object>(
  a: T,
  b: T,
  onClash?: (keyword: string) => void,
): T {
  const merged = { ...a, ...b } as Record<string, unknown>;
  for (const [keyword, value] of Object.entries(a)) {
    const common = stricter(keyword, value, merged[keyword]);
    if (common !== undefined) merged[keyword] = common;
    else if (value !== undefined) onClash?.(keyword);
  }
  return merged as T;
}
