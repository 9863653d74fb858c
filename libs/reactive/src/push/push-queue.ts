/** One page's subscriptions to one contract, as the queue sees them. */
export interface Lane {
  /** How many of its reads are in progress. */
  readonly readCount: number;
  /** Whether it has something to read, and room for the result. */
  canRead(): boolean;
  /** It never rejects. */
  readNext(): Promise<void>;
}

/** How many reads are started together. More would only keep ordinary requests waiting. */
const MAX_RECENT_READS = 64;
/** A read that takes longer is waiting on something, and lets another start beside it. */
const RECENT_MS = 500;
/** It takes this many pages with resolvers that hang to fill a queue. */
const PAGES_TO_FILL = 16;

/**
 * Decides when the pushes of one contract are read: a bounded number at a time, and one page after
 * another. Each contract has its own, so a resolver that hangs delays no other contract.
 */
export class PushQueue {
  /** In the order of their turns. */
  readonly #waiting = new Set<Lane>();
  #readCount = 0;
  #recentCount = 0;

  constructor(
    private readonly maxReads: number,
    private readonly onIdle: () => void,
  ) {}

  /** Call it whenever `lane.canRead()` may have become true. */
  offer(lane: Lane): void {
    if (this.#mayRead(lane)) this.#waiting.add(lane);
    this.#startReads();
  }

  withdraw(lane: Lane): void {
    this.#waiting.delete(lane);
  }

  #mayRead(lane: Lane): boolean {
    return lane.readCount < this.maxReads / PAGES_TO_FILL && lane.canRead();
  }

  #hasRoom(): boolean {
    return this.#readCount < this.maxReads && this.#recentCount < MAX_RECENT_READS;
  }

  #startReads(): void {
    if (!this.#hasRoom()) return;
    // A lane that is added again goes to the end, and this loop comes to it again.
    for (const lane of this.#waiting) {
      this.#waiting.delete(lane);
      if (this.#mayRead(lane)) void this.#read(lane);
      if (this.#mayRead(lane)) this.#waiting.add(lane);
      if (!this.#hasRoom()) return;
    }
    if (!this.#readCount) this.onIdle();
  }

  async #read(lane: Lane): Promise<void> {
    let isRecent = true;
    this.#readCount++;
    this.#recentCount++;
    const timer = setTimeout(() => {
      isRecent = false;
      this.#recentCount--;
      this.#startReads();
    }, RECENT_MS);
    await lane.readNext();
    clearTimeout(timer);
    this.#readCount--;
    if (isRecent) this.#recentCount--;
    this.offer(lane);
  }
}
