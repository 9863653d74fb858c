import type { SubscribeOptions } from './store';

interface Listener extends SubscribeOptions {
  onMessage: (message: string) => void;
}

/** The subscribers in this process, by channel. One that fails does not affect the others. */
export class Listeners {
  readonly #byChannel = new Map<string, Set<Listener>>();

  get channels(): string[] {
    return [...this.#byChannel.keys()];
  }

  get isEmpty(): boolean {
    return this.#byChannel.size === 0;
  }

  has(channel: string): boolean {
    return this.#byChannel.has(channel);
  }

  /** Gives a function that removes the listener. */
  add(channel: string, listener: Listener): () => void {
    const listeners = this.#byChannel.get(channel) ?? new Set();
    this.#byChannel.set(channel, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && !listeners.size) this.#byChannel.delete(channel);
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
