import type { CacheEntry } from './cache-entry';
import type { Tokens } from './tags';

/** A new value. What it leaves out is as the cache has it. */
export type LoadedValue = Pick<CacheEntry, 'data'> & Partial<CacheEntry>;

/** Names one caller's value for one set of params. */
export interface ValueKey {
  /** Within this process and contract. */
  local: string;
  /** It costs a hash, which a value that is never stored does not need. */
  inStore(): Promise<string>;
}

/** One caller's value for one set of params. */
export interface Slot {
  /** Absent for a caller who cannot be told from others. The value is then never shared or stored. */
  key: ValueKey | undefined;
  tags: readonly string[];
  load(signal: AbortSignal, tokens: Tokens): Promise<LoadedValue>;
}
