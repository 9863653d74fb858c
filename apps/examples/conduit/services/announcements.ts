import type { Store } from 'tenon-rest/policies';

/** Tells every process that something has changed. The change is saved, so a failure here is no loss. */
export function announce(store: Store, channel: string): void {
  store.publish(channel, '').catch(() => {});
}

/**
 * Yields as soon as it is subscribed, and again after each announcement or break in the
 * subscription, until `signal` aborts. Those that come while the caller is busy count as one.
 */
export async function* announcements(
  store: Store,
  channel: string,
  signal: AbortSignal,
): AsyncGenerator<void> {
  let wake = (): void => {};
  const listener = (): void => wake();
  const unsubscribe = await store.subscribe(channel, listener, { onGap: listener });
  signal.addEventListener('abort', listener);
  try {
    while (!signal.aborted) {
      const woken = new Promise<void>((resolve) => (wake = resolve));
      yield;
      await woken;
    }
  } finally {
    signal.removeEventListener('abort', listener);
    unsubscribe();
  }
}
