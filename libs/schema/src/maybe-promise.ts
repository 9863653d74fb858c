/** A value, or a promise of one. */
export type MaybePromise<T> = T | Promise<T>;

export const isPromise = <T>(value: T | PromiseLike<T>): value is Promise<T> =>
  typeof (value as PromiseLike<T> | undefined)?.then === 'function';

/** Continues at once unless there is something to wait for. */
export const andThen = <T, U>(
  value: MaybePromise<T>,
  next: (value: T) => MaybePromise<U>,
): MaybePromise<U> => (isPromise(value) ? value.then(next) : next(value));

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
