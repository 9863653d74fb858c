export interface Entry {
  value: string;
  expiresAt: number;
  pinned?: boolean;
}

/** What an entry costs beside its text, roughly. */
const OVERHEAD_BYTES = 128;

/** A string may take two bytes a character. */
const sizeOf = (key: string, { value }: Entry): number =>
  OVERHEAD_BYTES + 2 * (key.length + value.length);

/** Expiring entries within a budget. The least recently used make room; pinned ones never do. */
export class BoundedEntries {
  /** In order of use, oldest first. */
  readonly #loose = new Map<string, Entry>();
  readonly #pinned = new Map<string, Entry>();
  #bytes = 0;
  #pinnedBytes = 0;
  #writesUntilSweep = 0;
  /** Kept between evictions: a new iterator would step over every deleted slot again. */
  #oldest: Iterator<string, undefined> | undefined;

  constructor(
    private readonly maxEntries: number,
    private readonly maxBytes: number,
  ) {}

  get(key: string): Entry | undefined {
    const entry = this.#loose.get(key) ?? this.#pinned.get(key);
    if (!entry) return undefined;
    if (entry.expiresAt <= Date.now()) return void this.delete(key);
    if (this.#loose.delete(key)) this.#loose.set(key, entry);
    return entry;
  }

  /** It throws, and changes nothing, if the entry cannot fit. */
  set(key: string, entry: Entry): void {
    if (--this.#writesUntilSweep < 0 || !this.#canFit(key, entry)) this.#sweep();
    if (!this.#canFit(key, entry)) {
      throw new RangeError('The memory store has no room. Raise its maxEntries or maxBytes.');
    }
    const size = sizeOf(key, entry);
    this.delete(key);
    while (this.#count >= this.maxEntries || this.#bytes + size > this.maxBytes) {
      this.delete((this.#oldest ??= this.#loose.keys()).next().value!);
    }
    (entry.pinned ? this.#pinned : this.#loose).set(key, entry);
    this.#account(entry, size);
  }

  delete(key: string): void {
    const entry = this.#loose.get(key) ?? this.#pinned.get(key);
    if (!entry) return;
    (entry.pinned ? this.#pinned : this.#loose).delete(key);
    this.#account(entry, -sizeOf(key, entry));
  }

  get #count(): number {
    return this.#loose.size + this.#pinned.size;
  }

  #account({ pinned }: Entry, bytes: number): void {
    this.#bytes += bytes;
    if (pinned) this.#pinnedBytes += bytes;
  }

  #canFit(key: string, entry: Entry): boolean {
    const replaced = this.#pinned.get(key);
    const bytes = this.#pinnedBytes + sizeOf(key, entry) - (replaced ? sizeOf(key, replaced) : 0);
    return bytes <= this.maxBytes && this.#pinned.size - (replaced ? 1 : 0) < this.maxEntries;
  }

  /** Drops what has expired. Writes pay for it a little each, so no timer keeps a process alive. */
  #sweep(): void {
    const now = Date.now();
    for (const entries of [this.#loose, this.#pinned]) {
      for (const [key, { expiresAt }] of entries) if (expiresAt <= now) this.delete(key);
    }
    this.#writesUntilSweep = this.#count >> 2;
    // An idle iterator holds on to every table that the map has outgrown.
    this.#oldest = undefined;
  }
}
