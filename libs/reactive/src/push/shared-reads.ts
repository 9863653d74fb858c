import type { ReadResult } from '../cache/read';

const MAX_KEPT = 128;

let lastMoment = 0;

/** Orders what happens in this process. A clock could give two things the same time. */
export const nextMoment = (): number => ++lastMoment;

/**
 * The latest reads for the pushes of one contract. Subscribers who share a value take their turns
 * one after another, and still need only one resolve for each change.
 */
export class SharedReads {
  readonly #reads = new Map<string, { startedAt: number; reading: Promise<ReadResult> }>();

  /** Joins a read of the key that began after the moment `dueSince`, or else starts one. */
  read(
    key: string | undefined,
    dueSince: number,
    start: () => Promise<ReadResult>,
  ): Promise<ReadResult> {
    if (key === undefined) return start();
    let read = this.#reads.get(key);
    if (!read || read.startedAt < dueSince) read = { startedAt: nextMoment(), reading: start() };
    this.#reads.delete(key);
    this.#reads.set(key, read);
    if (this.#reads.size > MAX_KEPT) this.#reads.delete(this.#reads.keys().next().value!);
    return read.reading;
  }

  clear(): void {
    if (this.#reads.size) this.#reads.clear();
  }
}
