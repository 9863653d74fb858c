import { isPromise } from '@tenon/schema';

/** Runs tasks in order, each after the one before has settled, and at once when none is waiting. */
export class Sequence {
  readonly #onError: (error: unknown) => void;
  #last: Promise<void> | undefined;

  constructor(onError: (error: unknown) => void) {
    this.#onError = onError;
  }

  add(task: () => unknown): void {
    let result: unknown;
    try {
      result = this.#last ? this.#last.then(task) : task();
    } catch (error) {
      this.#onError(error);
    }
    if (!isPromise(result)) return;
    const last: Promise<void> = result.then(undefined, this.#onError).then(() => {
      if (this.#last === last) this.#last = undefined;
    });
    this.#last = last;
  }
}
