import type { Push } from '../wire/names';

/** How much the outboxes of one server hold together, in characters of JSON. */
export interface UnsentTotal {
  length: number;
}

interface Unsent {
  push: Push;
  length: number;
  onTaken(): void;
}

const MAX_PUSHES = 8;
const MAX_TOTAL_LENGTH = 8_000_000;

/** The pushes that have been read for one stream, until its connection takes them. */
export class Outbox {
  readonly #unsent: Unsent[] = [];
  /** There while the connection is waiting for a push. */
  #deliver: ((push: Push | undefined) => void) | undefined;
  #isClosed = false;

  constructor(private readonly total: UnsentTotal) {}

  /** Once slow readers have used up the server's room, a push is read only when it can go at once. */
  hasRoom(readCount: number): boolean {
    return this.total.length < MAX_TOTAL_LENGTH
      ? this.#unsent.length < MAX_PUSHES
      : !!this.#deliver && !readCount;
  }

  add(push: Push, onTaken: () => void = () => {}): void {
    if (this.#isClosed) return;
    if (this.#deliver) {
      this.#deliver(push);
      this.#deliver = undefined;
      return onTaken();
    }
    const { length } = JSON.stringify(push);
    this.#unsent.push({ push, length, onTaken });
    this.total.length += length;
  }

  /** The next push, or `undefined` once it is closed. */
  async take(): Promise<Push | undefined> {
    if (this.#isClosed) return undefined;
    const next = this.#unsent.shift();
    if (!next) return new Promise((resolve) => (this.#deliver = resolve));
    this.total.length -= next.length;
    next.onTaken();
    return next.push;
  }

  close(): void {
    this.#isClosed = true;
    for (const { length } of this.#unsent.splice(0)) this.total.length -= length;
    this.#deliver?.(undefined);
  }
}
