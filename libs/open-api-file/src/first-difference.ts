import { sameJson } from '@tenon/open-api';

const isNested = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** The keys that lead to the first place where two JSON values differ. */
export function firstDifference(a: unknown, b: unknown): string[] | undefined {
  if (sameJson(a, b)) return undefined;
  if (isNested(a) && isNested(b)) {
    for (const key of Object.keys({ ...b, ...a })) {
      const rest = firstDifference(a[key], b[key]);
      if (rest) return [key, ...rest];
    }
  }
  return [];
}
