import type { MemoryPool, PoolMember } from './memory-pool';

export interface StoredValue {
  value: string;
  expiresAt: number;
  pinned?: boolean;
}

/** What an entry costs beside its text: its object, its strings' headers and its slot in a map. */
const OVERHEAD_BYTES = 256;

/** A string may take two bytes a character. */
const sizeOf = (key: string, { value }: StoredValue): number =>
  OVERHEAD_BYTES + 2 * (key.length + value.length);

/** Expiring entries within a budget. The least recently used make room; pinned ones never do. */
export class BoundedEntries implements PoolMember {
  /** In order of use, oldest first. */
  readonly #evictable = new Map<string, StoredValue>();
  readonly #pinned = new Map<string, StoredValue>();
  #bytes = 0;
  #pinnedBytes = 0;
  #usesUntilSweep = 0;
  /** No pinned entry expires before this, so until then a sweep would make no room for another. */
  #firstPinnedExpiry = Infinity;
  /** Kept between evictions: a new iterator would step over every deleted slot again. */
  #oldest: Iterator<string, undefined> | undefined;

  constructor(
    private readonly maxEntries: number,
    private readonly maxBytes: number,
    private readonly pool?: MemoryPool,
  ) {
    pool?.join(this);
  }

  get bytes(): number {
    return this.#bytes;
  }

  get evictableBytes(): number {
    return this.#bytes - this.#pinnedBytes;
  }

  get(key: string): StoredValue | undefined {
    const entry = this.#evictable.get(key) ?? this.#pinned.get(key);
    if (!entry) return undefined;
    if (entry.expiresAt <= Date.now()) return void this.delete(key);
    if (entry.pinned) return entry;
    this.#evictable.delete(key);
    this.#evictable.set(key, entry);
    // Reads make the map outgrow its tables too.
    if (--this.#usesUntilSweep < 0) this.#sweep();
    return entry;
  }

  /** It throws, and changes nothing, if the entry cannot fit. */
  set(key: string, entry: StoredValue): void {
    const needsSweep = !this.canFit(key, entry) && this.#firstPinnedExpiry <= Date.now();
    if (--this.#usesUntilSweep < 0 || needsSweep) this.#sweep();
    if (!this.canFit(key, entry)) {
      throw new RangeError('The memory store has no room. Raise its maxEntries or maxBytes.');
    }
    const size = sizeOf(key, entry);
    this.delete(key);
    while (this.#count >= this.maxEntries || this.#bytes + size > this.maxBytes) {
      this.evictOldest();
    }
    this.pool?.makeRoom(size);
    if (entry.pinned) this.#firstPinnedExpiry = Math.min(this.#firstPinnedExpiry, entry.expiresAt);
    (entry.pinned ? this.#pinned : this.#evictable).set(key, entry);
    this.#account(entry, size);
  }

  delete(key: string): void {
    const entry = this.#evictable.get(key) ?? this.#pinned.get(key);
    if (!entry) return;
    (entry.pinned ? this.#pinned : this.#evictable).delete(key);
    this.#account(entry, -sizeOf(key, entry));
  }

  evictOldest(): void {
    this.delete((this.#oldest ??= this.#evictable.keys()).next().value!);
  }

  get #count(): number {
    return this.#evictable.size + this.#pinned.size;
  }

  #account({ pinned }: StoredValue, bytes: number): void {
    this.#bytes += bytes;
    if (pinned) this.#pinnedBytes += bytes;
  }

  canFit(key: string, entry: StoredValue): boolean {
    const replaced = this.#pinned.get(key);
    const bytes = this.#pinnedBytes + sizeOf(key, entry) - (replaced ? sizeOf(key, replaced) : 0);
    return bytes <= this.maxBytes && this.#pinned.size - (replaced ? 1 : 0) < this.maxEntries;
  }

  /** Drops what has expired. Each use pays a little for it, so no timer keeps a process alive. */
  #sweep(): void {
    const now = Date.now();
    for (const entries of [this.#evictable, this.#pinned]) {
      for (const [key, { expiresAt }] of entries) if (expiresAt <= now) this.delete(key);
    }
    this.#firstPinnedExpiry = Infinity;
    for (const { expiresAt } of this.#pinned.values()) {
      this.#firstPinnedExpiry = Math.min(this.#firstPinnedExpiry, expiresAt);
    }
    this.#usesUntilSweep = this.#count >> 2;
    // An idle iterator holds on to every table that the map has outgrown.
    this.#oldest = undefined;
  }
}
