import { backOffMs } from '@tenon/core';
import { eventTag } from '../cache/tags';
import { isRefusal } from '../contract-error';
import type { FieldModel } from '../model/reactivity';
import { nextMoment } from './shared-reads';

/** What the watches of one page and contract have in common. */
export interface WatchGroup {
  /** The contract's fields that the stream carries. */
  readonly fields: readonly FieldModel[];
  /** Asks for a turn to read. */
  enqueue(watch: Watch): void;
}

const NONE: readonly never[] = [];
const RETRY = { baseMs: 500, maxMs: 30_000 };
const MAX_RETRY_AFTER_MS = 3_600_000;

/**
 * One subscription of one stream. It is told that something has changed, never what to. A server
 * holds very many, so this is only their state.
 */
export class Watch {
  tags: readonly string[] = NONE;
  /** The moment of the latest change. A value that was read before it will not do. */
  dueSince = 0;
  /** Whether the subscriber still waits for the answer that it asked for by connecting. */
  isPrompted = true;
  /** The fields to send. Changes that come while it is busy add up here, and cause one more read. */
  #due: readonly FieldModel[] = NONE;
  /** From its turn until its push has been taken, and any back-off has ended. */
  #isBusy = false;
  #status = 200;
  #failures = 0;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly id: string,
    private readonly group: WatchGroup,
  ) {}

  /** Without a tag, it catches up on every field. */
  notify(tag?: string): void {
    const isConcerned = ({ realtime, events }: FieldModel): boolean =>
      !tag || realtime || events.some((event) => eventTag(event) === tag);
    this.#addDue(isConcerned);
    if (!this.#isBusy && this.#due.length) this.group.enqueue(this);
  }

  /** It is not queued again until `release`. */
  takeTurn(): void {
    this.#isBusy = true;
  }

  /** Gives the fields that the read is for. */
  beginRead(): readonly FieldModel[] {
    const fields = this.#due;
    this.#due = NONE;
    return fields;
  }

  /** Gives whether the subscriber is to hear of it. One that is refused hears so only once. */
  endRead(fields: readonly FieldModel[], status: number): boolean {
    const isNews = status === 200 || status !== this.#status;
    this.#status = status;
    if (status !== 429) this.isPrompted = false;
    if (status === 200 || isRefusal(status)) this.#failures = 0;
    else {
      this.#failures++;
      this.#addDue((field) => fields.includes(field));
    }
    return isNews;
  }

  /** Lets it read again: at once, or after a back-off if the last read has failed. */
  release(retryAfterMs = 0): void {
    const resume = (): void => {
      this.#isBusy = false;
      this.#retryTimer = undefined;
      if (this.#due.length) this.group.enqueue(this);
    };
    if (!this.#failures) return resume();
    const askedMs = Math.min(retryAfterMs, MAX_RETRY_AFTER_MS);
    this.#retryTimer = setTimeout(resume, askedMs + backOffMs(this.#failures - 1, RETRY));
  }

  stop(): void {
    clearTimeout(this.#retryTimer);
  }

  #addDue(isAdded: (field: FieldModel) => boolean): void {
    const { fields } = this.group;
    const due = fields.filter((field) => isAdded(field) || this.#due.includes(field));
    this.#due = due.length === fields.length ? fields : due;
    this.dueSince = nextMoment();
  }
}
