/** A value, or a promise of one. */
export type MaybePromise<T> = T | Promise<T>;

export const isPromise = <T>(value: T | PromiseLike<T>): value is Promise<T> =>
  typeof (value as PromiseLike<T> | undefined)?.then === 'function';

/** Continues at once unless there is something to wait for. */
export const andThen = <T, U>(
  value: MaybePromise<T>,
  next: (value: T) => MaybePromise<U>,
): MaybePromise<U> => (isPromise(value) ? value.then(next) : next(value));
