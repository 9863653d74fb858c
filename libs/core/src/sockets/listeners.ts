import { isPromise } from '@tenon/schema';

type Listener = (value: never) => unknown;

/** Listeners by key. No name is special, and one listener's failure does not stop the next. */
export class Listeners<TKey> {
  readonly #byKey = new Map<TKey, { listener: Listener }[]>();
  readonly #onError: (error: unknown) => void;

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  /** Gives a function that removes the listener. */
  add(key: TKey, listener: Listener): () => void {
    const entry = { listener };
    // The list is replaced, never changed, so a listener may come or go during `emit`.
    this.#byKey.set(key, [...this.#entries(key), entry]);
    return () =>
      void this.#byKey.set(
        key,
        this.#entries(key).filter((other) => other !== entry),
      );
  }

  has(key: TKey): boolean {
    return this.#entries(key).length > 0;
  }

  /** Returns a promise, which never rejects, for each listener that is still running. */
  emit(key: TKey, value?: unknown): Promise<unknown>[] {
    const running: Promise<unknown>[] = [];
    for (const { listener } of this.#entries(key)) {
      try {
        const result = listener(value as never);
        if (isPromise(result)) running.push(Promise.resolve(result).catch(this.#onError));
      } catch (error) {
        this.#onError(error);
      }
    }
    return running;
  }

  #entries(key: TKey): { listener: Listener }[] {
    return this.#byKey.get(key) ?? [];
  }
}
