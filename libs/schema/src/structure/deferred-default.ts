import { readIsoDate } from '../text/dates';
import { toJson } from '../to-json';

const A_MINUTE = 60_000;

/** Whether a value is now: as a date, as ISO text, or in epoch milliseconds or seconds. */
function isThePresent(value: unknown): boolean {
  const isNear = (time: unknown): boolean => Math.abs(Number(time) - Date.now()) < A_MINUTE;
  if (typeof value === 'number') return isNear(value) || isNear(value * 1000);
  if (typeof value === 'string') return value.includes('T') && isNear(readIsoDate(value));
  return value instanceof Date && isNear(value);
}

/** A default may come from a factory, which runs only if someone asks about the value. */
export function deferredDefault(produce: () => unknown): { value: unknown; varies?: boolean } {
  const tryProducing = (): unknown => {
    try {
      return produce();
    } catch {
      return undefined;
    }
  };
  let first: { value: unknown; isNow: boolean } | undefined;
  let varies: boolean | undefined;
  const produced = (): { value: unknown; isNow: boolean } => {
    if (first) return first;
    const value = tryProducing();
    return (first = { value, isNow: isThePresent(value) });
  };
  const fallback = {
    get value(): unknown {
      return produced().value;
    },
  };
  // Not enumerable, so that copying or comparing a shape does not run the factory again.
  return Object.defineProperty(fallback, 'varies', {
    get: () => (varies ??= produced().isNow || toJson(produced().value) !== toJson(tryProducing())),
  });
}
