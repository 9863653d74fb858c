/** Redis has not answered in time. The command may still be carried out. */
export class RedisTimeout extends Error {
  override name = 'RedisTimeout';
}

/** Settles as `pending` does, or rejects after `timeoutMs`. */
export function within<T>(timeoutMs: number, pending: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const expire = (): void => reject(new RedisTimeout(`Redis did not answer in ${timeoutMs} ms`));
    // After a busy spell, timers run before sockets are read: the answer may be waiting there.
    let timer = setTimeout(() => (timer = setTimeout(expire, 10)), timeoutMs);
    pending.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
