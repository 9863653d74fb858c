import type { Store } from '@tenon/policies';
import type { ChangeFeed } from './change-feed';
import type { Tags } from './tags';

/** What the caches of one server share. */
export interface CacheHost {
  store: Store;
  tags: Tags;
  changes: ChangeFeed;
  timeoutMs: number;
  maxResolves: number;
  onStoreError(error: unknown): void;
  /** Takes a failure that no reply will show. */
  onError(error: unknown): void;
  /** Says that a bound has been reached. The same message is passed on at most once a minute. */
  onFull(message: string): void;
  waitUntil?(work: Promise<unknown>): void;
}
