import { RedisTimeout, within } from './deadline';

/**
 * Keeps commands out of a client's queue while Redis is away. There they would hold requests up,
 * grow without bound, and be carried out long after their requests had been answered.
 */
export class CommandGate {
  #hasBeenReady = false;
  /** While Redis is silent, when the next command may try it. */
  #nextProbeAt: number | undefined;

  constructor(
    private readonly isReady: () => boolean,
    private readonly timeoutMs: number,
  ) {}

  /** `onLate` hears an answer that comes after this has rejected for want of one. */
  async send<T>(command: () => Promise<T>, onLate?: (answer: T) => void): Promise<T> {
    this.#admit();
    const pending = command().then((answer) => {
      // node-redis answers what it has queued a moment before it calls itself ready.
      this.#hasBeenReady ||= this.isReady();
      this.#nextProbeAt = undefined;
      return answer;
    });
    try {
      return await within(this.timeoutMs, pending);
    } catch (error) {
      if (!(error instanceof RedisTimeout)) this.#nextProbeAt = undefined;
      else {
        this.#nextProbeAt = Date.now() + this.timeoutMs;
        pending.then(onLate, () => {});
      }
      throw error;
    }
  }

  #admit(): void {
    // Commands may wait for the first connection, which a lazy client does not make without one.
    if (this.isReady()) this.#hasBeenReady = true;
    else if (this.#hasBeenReady) {
      this.#nextProbeAt = undefined;
      throw new Error('Redis is not connected');
    }
    if (this.#nextProbeAt === undefined) return;
    if (Date.now() < this.#nextProbeAt) throw new Error('Redis is not answering');
    this.#nextProbeAt = Date.now() + this.timeoutMs;
  }
}
