import type { SubscribeOptions } from './store';

interface Listener extends SubscribeOptions {
  onMessage: (message: string) => void;
}

const MAX_SUBSCRIPTIONS = 100_000;

/** The subscribers in this process, by channel. One that fails does not affect the others. */
export class Listeners {
  readonly #byChannel = new Map<string, Set<Listener>>();
  #count = 0;

  /** `store` names the kind of store, for an error. */
  constructor(private readonly store: string) {}

  get isEmpty(): boolean {
    return this.#byChannel.size === 0;
  }

  has(channel: string): boolean {
    return this.#byChannel.has(channel);
  }

  /** Gives a function that removes the listener, and says whether it was still there. */
  add(channel: string, listener: Listener): () => boolean {
    if (this.#count >= MAX_SUBSCRIPTIONS) {
      throw new RangeError(
        `A ${this.store} store takes at most ${MAX_SUBSCRIPTIONS} subscriptions`,
      );
    }
    this.#count++;
    const listeners = this.#byChannel.get(channel) ?? new Set();
    this.#byChannel.set(channel, listeners.add(listener));
    return () => {
      if (!listeners.delete(listener)) return false;
      this.#count--;
      if (!listeners.size) this.#byChannel.delete(channel);
      return true;
    };
  }

  deliver(channel: string, message: string): void {
    this.#tell(channel, ({ onMessage }) => onMessage(message));
  }

  reportGap(channel: string): void {
    this.#tell(channel, ({ onGap }) => onGap?.());
  }

  #tell(channel: string, call: (listener: Listener) => unknown): void {
    for (const listener of [...(this.#byChannel.get(channel) ?? [])]) {
      (async () => call(listener))().catch((error: unknown) => console.error(error));
    }
  }
}
