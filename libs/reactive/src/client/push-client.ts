import { focusManager, onlineManager } from '@tanstack/react-query';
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

/** How the stream is reached, and when it is held. */
export interface StreamOptions extends Connection {
  /**
   * Keeps the event stream open while the page is hidden, as for a count in the tab's title. Over
   * HTTP/1.1, six such tabs take all of a browser's connections to the server. Default `false`.
   */
  streamWhileHidden?: boolean;
}

/**
 * The one event stream of a provider. The server keeps nothing between connections: each names all
 * its subscriptions, and starts with their current values.
 */
export class PushClient {
  readonly #listeners = new Map<string, (push: Push) => Promise<void>>();
  #closing = new AbortController();
  #isDue = false;
  /** Whether the page has given its connection back, until it is shown. */
  #isPaused = false;
  #stopFollowingPage: (() => void) | undefined;

  constructor(private readonly options: () => StreamOptions) {}

  /** Gives a function that ends the subscription. */
  watch(id: string, listener: (push: Push) => Promise<void>): () => void {
    this.#listeners.set(id, listener);
    this.#stopFollowingPage ??= this.#followPage();
    this.#reconnect();
    return () => {
      this.#listeners.delete(id);
      this.#reconnect();
      if (this.#listeners.size) return;
      this.#stopFollowingPage?.();
      this.#stopFollowingPage = undefined;
    };
  }

  /** Closes or opens the stream, when the page has been hidden or shown. */
  #pauseOrResume(): void {
    const isPaused = !focusManager.isFocused() && !this.options().streamWhileHidden;
    if (isPaused === this.#isPaused) return;
    this.#isPaused = isPaused;
    // A hidden page's timers may be held back for a minute, so closing waits for none.
    if (isPaused) this.#closing.abort();
    else this.#reconnect();
  }

  #followPage(): () => void {
    this.#pauseOrResume();
    const stops = [
      focusManager.subscribe(() => this.#pauseOrResume()),
      // A connection that the network has dropped may never say so.
      onlineManager.subscribe((isOnline) => isOnline && this.#reconnect()),
    ];
    return () => stops.forEach((stop) => stop());
  }

  /** Soon replaces the stream by one with the present subscriptions, if there are any. */
  #reconnect(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    setTimeout(() => {
      this.#isDue = false;
      const ids = this.#isPaused ? [] : [...this.#listeners.keys()];
      this.#closing.abort();
      this.#closing = new AbortController();
      for (const group of groupsOf(ids)) void this.#follow(group, this.#closing.signal);
    }, GATHER_MS);
  }

  async #follow(watch: string[], signal: AbortSignal): Promise<void> {
    for (let failures = 0; !signal.aborted; failures++) {
      const startedAt = Date.now();
      try {
        const { body } = await send(this.options(), streamRoute(), {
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
