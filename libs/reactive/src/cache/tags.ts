import { backgroundTimer, hashParts, type Store } from '@tenon/policies';
import type { ChangeFeed } from './change-feed';
import { LATE } from './deadline';
import { slowStoreError, StoreWait } from './store-wait';

/** By the store's key for each tag: the token that the tag had when a value began to be resolved. */
export type Tokens = Record<string, string>;

/** A tag, and its key in the store. */
export interface KeyedTag {
  tag: string;
  key: string;
}

const RETRY_MS = 1000;
/** In characters, since a tag holds params of any length. */
const MAX_UNSENT_LENGTH = 1_000_000;

export const userTag = (tag: string): string => `tag:${tag}`;
export const eventTag = (event: string): string => `event:${event}`;

/** Hashing is most of what a push costs, and the pushes of one change have their tags in common. */
const recentKeys = /* @__PURE__ */ new Map<string, string>();
const MAX_RECENT_KEYS = 2000;
const MAX_RECENT_TAG_LENGTH = 200;

export async function tagKey(tag: string): Promise<string> {
  const key = recentKeys.get(tag) ?? `contract-tag:${await hashParts(tag)}`;
  if (recentKeys.size >= MAX_RECENT_KEYS) recentKeys.clear();
  if (tag.length <= MAX_RECENT_TAG_LENGTH) recentKeys.set(tag, key);
  return key;
}

export const withKeys = (tags: readonly string[]): Promise<KeyedTag[]> =>
  Promise.all(tags.map(async (tag) => ({ tag, key: await tagKey(tag) })));

/**
 * Invalidation, through the store. A tag holds a random token, and a value is current while its tags
 * hold the tokens that they held before it was resolved. So a slow result cannot undo an
 * invalidation, and a token that the store has evicted costs no more than a miss.
 */
export class Tags {
  /** The tags whose change the store has not taken yet, each with the number of its latest change. */
  readonly #unsent = new Map<string, number>();
  #unsentLength = 0;
  #isRetrying = false;

  /** `everything` holds tags of which every value has at least one. */
  constructor(
    private readonly store: Store,
    private readonly changes: ChangeFeed,
    private readonly everything: readonly string[],
    private readonly onError: (error: unknown) => void,
    private readonly waitUntil?: (work: Promise<unknown>) => void,
  ) {}

  /** The tokens of some tags, making those that are missing. It rejects if the store fails. */
  async tokensOf(tags: readonly KeyedTag[], ttlMs: number): Promise<Tokens> {
    const unsent = tags.filter(({ tag }) => this.#unsent.has(tag));
    if (unsent.length) await this.#send(unsent);
    const entries = tags.map(async ({ key }) => {
      const known = await this.store.get(key);
      if (known) return [key, known];
      const token = crypto.randomUUID();
      const isFirst = await this.store.set(key, token, { ttlMs, ifAbsent: true });
      return [key, isFirst ? token : ((await this.store.get(key)) ?? token)];
    });
    return Object.fromEntries(await Promise.all(entries));
  }

  /** Whether no tag has changed since `tokens` were read. `known` has those that were just read. */
  async areCurrent(tokens: Tokens, known: Tokens): Promise<boolean> {
    const checks = Object.entries({ ...known, ...tokens }).map(
      async ([key]) => tokens[key] === (known[key] ?? (await this.store.get(key))),
    );
    return (await Promise.all(checks)).every(Boolean);
  }

  /** Never rejects: what the store does not take in time holds here at once, and is sent again. */
  async invalidate(tags: readonly string[], wait = new StoreWait()): Promise<void> {
    this.changes.count++;
    const sending = this.#trySending(await withKeys(tags));
    const isSent = await wait.for(sending);
    if (isSent === true) return;
    if (isSent === LATE) {
      this.onError(slowStoreError('invalidate'));
      this.waitUntil?.(sending);
    }
    this.#keepUnsent(tags);
    this.changes.tellHere(tags);
  }

  #keepUnsent(tags: readonly string[]): void {
    const length = tags.reduce((sum, tag) => sum + tag.length, this.#unsentLength);
    for (const tag of length <= MAX_UNSENT_LENGTH ? tags : this.everything) {
      if (!this.#unsent.has(tag)) this.#unsentLength += tag.length;
      this.#unsent.set(tag, ++this.changes.count);
    }
    this.#retryLater();
  }

  async #send(tags: readonly KeyedTag[]): Promise<void> {
    const changesSoFar = this.changes.count;
    await Promise.all(tags.map(({ key }) => this.store.delete(key)));
    await this.changes.publish(tags.map(({ tag }) => tag));
    for (const { tag } of tags) {
      if ((this.#unsent.get(tag) ?? Infinity) > changesSoFar) continue;
      this.#unsent.delete(tag);
      this.#unsentLength -= tag.length;
    }
  }

  async #trySending(tags: readonly KeyedTag[]): Promise<boolean> {
    try {
      await this.#send(tags);
      return true;
    } catch (error) {
      this.onError(error);
      return false;
    }
  }

  #retryLater(): void {
    if (this.#isRetrying || !this.#unsent.size) return;
    this.#isRetrying = true;
    backgroundTimer(async () => {
      const tags = await withKeys([...this.#unsent.keys()]);
      if (tags.length) await new StoreWait().for(this.#trySending(tags));
      this.#isRetrying = false;
      this.#retryLater();
    }, RETRY_MS);
  }
}
