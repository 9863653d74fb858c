import { backOffMs, eventStream, isEventStream, type AppRoute } from '@tenon/core';
import { sleep } from '@tenon/fetchers';
import { contractPath, MAX_WATCHES, STREAM_NAME, type Push } from '../wire/names';
import { send, type Connection } from './transport';

/** Long enough to gather the components of one render, and StrictMode's second mount. */
const GATHER_MS = 10;
/** Common proxies refuse a request line of 8 KB. */
const MAX_QUERY_LENGTH = 6000;
const RECONNECT = { baseMs: 500, maxMs: 15_000 };
/** A connection that has lasted this long has not failed: the next one is tried promptly. */
const STABLE_MS = 5000;

const streamRoute = (): AppRoute => ({
  method: 'GET',
  path: contractPath(STREAM_NAME),
  arrayFormat: 'repeat',
  responses: { 200: eventStream(null) },
});

/** One group, unless the subscriptions do not fit one URL. */
function groupsOf(ids: string[]): string[][] {
  const groups: string[][] = [];
  let room = 0;
  for (const id of ids) {
    const length = `&watch=${encodeURIComponent(id)}`.length;
    if (length > room || groups.at(-1)!.length === MAX_WATCHES) {
      groups.push([]);
      room = MAX_QUERY_LENGTH;
    }
    groups.at(-1)!.push(id);
    room -= length;
  }
  return groups;
}

/**
 * The one event stream of a provider. The server keeps nothing between connections: each names all
 * its subscriptions, and starts with their current values.
 */
export class PushClient {
  readonly #listeners = new Map<string, (push: Push) => Promise<void>>();
  #closing = new AbortController();
  #isDue = false;

  constructor(private readonly connection: () => Connection) {}

  /** Gives a function that ends the subscription. */
  watch(id: string, listener: (push: Push) => Promise<void>): () => void {
    this.#listeners.set(id, listener);
    this.reconnect();
    return () => {
      this.#listeners.delete(id);
      this.reconnect();
    };
  }

  /** Soon replaces the stream by one with the present subscriptions, if there are any. */
  reconnect(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => {
      this.#isDue = false;
      const ids = [...this.#listeners.keys()];
      this.#closing.abort();
      this.#closing = new AbortController();
      for (const group of groupsOf(ids)) void this.#follow(group, this.#closing.signal);
    }, GATHER_MS);
  }

  async #follow(watch: string[], signal: AbortSignal): Promise<void> {
    for (let failures = 0; !signal.aborted; failures++) {
      const startedAt = Date.now();
      try {
        const { body } = await send(this.connection(), streamRoute(), {
          query: { watch },
          fetchOptions: { signal },
        });
        if (isEventStream(body)) {
          for await (const push of body as AsyncIterable<Push>)
            await this.#listeners.get(push.watch)?.(push);
        }
      } catch {
        // However it has ended, the remedy is the same.
      }
      if (Date.now() - startedAt > STABLE_MS) failures = 0;
      await sleep(backOffMs(failures, RECONNECT), signal);
    }
  }
}
