/** What `within` gives when the time has run out. */
export const LATE = Symbol('late');

/** Waits for some work, but no longer than a time. The work goes on. */
export function within<T>(ms: number, work: Promise<T>): Promise<T | typeof LATE> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, Math.max(ms, 0), LATE);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
