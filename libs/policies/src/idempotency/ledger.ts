import { BoundedEntries } from '../store/bounded-entries';
import { defaultPool } from '../store/memory-pool';
import type { StoreOptions } from '../store/store-options';

/** Each has a timer, and holds on to its request. */
const MAX_OPEN_LEASES = 10_000;
const MAX_FINISHED = 10_000;
const MAX_FINISHED_BYTES = 16 * 1024 * 1024;

const AUDIT_INTERVAL_MS = 1000;

const lostRecords = (): Error =>
  new Error(
    'The store has lost the record of a finished request before its ttlMs, so a retry may run its handler twice. Give the store more room, or make it persistent.',
  );

/**
 * A policy's view of its store. It also remembers the requests that it is running and the latest
 * that it ran, so that a store which pauses, restarts or evicts cannot make it run one again.
 */
export class Ledger {
  /** What the store should hold, and may not: a running request's token, or an unwritten record. */
  readonly #open = new Map<string, string>();
  readonly #finished = new BoundedEntries(MAX_FINISHED, MAX_FINISHED_BYTES, defaultPool);
  readonly #interrupted = new BoundedEntries(MAX_FINISHED, MAX_FINISHED_BYTES, defaultPool);
  /** Records that the store has taken. If one goes missing, others will have too. */
  #witness: { key: string; expiresAt: number } | undefined;
  #nextWitness: { key: string; expiresAt: number } | undefined;
  #auditedAt = -Infinity;

  constructor(private readonly options: Required<StoreOptions>) {}

  get isFull(): boolean {
    return this.#open.size >= MAX_OPEN_LEASES;
  }

  /** The record under a key, if this process put it there. */
  async recall(key: string): Promise<string | undefined> {
    const open = this.#open.get(key);
    if (open !== undefined) return this.unwrittenRecord(key) ?? open;
    if (!this.#finished.get(key)) return undefined;
    const stored = await this.options.store.get(key);
    if (stored !== undefined) return stored;
    // It may have expired in the meantime.
    const remembered = this.#finished.get(key)?.value;
    if (remembered !== undefined) this.options.onError(lostRecords());
    return remembered;
  }

  /** The record under a key, whichever process put it there. */
  async read(key: string): Promise<string | undefined> {
    return (await this.recall(key)) ?? this.options.store.get(key);
  }

  open(key: string, token: string): void {
    this.#open.set(key, token);
  }

  close(key: string): void {
    this.#open.delete(key);
  }

  /** Keeps what the store could not take. The whole record stays only while there is room for it. */
  keepUnwritten(key: string, record: string, brief: string, expiresAt: number): void {
    this.#open.set(key, brief);
    const entry = { value: record, expiresAt };
    if (this.#finished.canFit(key, entry)) this.#finished.set(key, entry);
  }

  unwrittenRecord(key: string): string | undefined {
    return this.#finished.get(key)?.value;
  }

  /** Notes that a request has run, in a record with no reply. */
  settle(key: string, brief: string, expiresAt: number): void {
    this.close(key);
    this.#finished.set(key, { value: brief, expiresAt });
    this.#nextWitness = { key, expiresAt };
    this.#witness ??= this.#nextWitness;
  }

  /** Notes that a handler failed once its client had gone, which hosts do not report as an error. */
  noteInterrupted(key: string, expiresAt: number): void {
    this.#interrupted.set(key, { value: '', expiresAt });
  }

  reportIfInterrupted(key: string): void {
    if (!this.#interrupted.get(key)) return;
    this.#interrupted.delete(key);
    this.options.onError(
      new Error(
        `The handler for ${key} runs a second time, as its first run ended when its client left.`,
      ),
    );
  }

  /** Reports a store that has lost its data, as a retry that reaches another process would not. */
  async audit(): Promise<void> {
    const witness = this.#witness;
    if (!witness || Date.now() - this.#auditedAt < AUDIT_INTERVAL_MS) return;
    this.#auditedAt = Date.now();
    const next = this.#nextWitness;
    // The request beside this one reports a store that is down.
    const stored = await this.options.store.get(witness.key).catch(() => null);
    if (stored === null) return;
    const isLost = stored === undefined && Date.now() < witness.expiresAt;
    if (isLost) this.options.onError(lostRecords());
    this.#witness = isLost ? undefined : next;
  }
}
