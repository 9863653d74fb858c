import { isPromise, type MaybePromise } from '@tenon/schema';

/**
 * Maps items one after another, waiting only for results that are promises. Starting them together
 * would leave one's rejection unheard when another throws.
 */
export function inTurn<T, U>(
  items: readonly T[],
  run: (item: T) => MaybePromise<U>,
  results: U[] = [],
): MaybePromise<U[]> {
  while (results.length < items.length) {
    const result = run(items[results.length]!);
    if (isPromise(result)) {
      return result.then((value) => {
        results.push(value);
        return inTurn(items, run, results);
      });
    }
    results.push(result);
  }
  return results;
}
