import { backgroundTimer, hashParts, type Store } from '@tenon/policies';

/** By the store's key for each tag: the token that the tag had when a value began to be resolved. */
export type Tokens = Record<string, string>;

/** Hears of the tags that have changed, or of `undefined` when any may have. */
export type ChangeListener = (tags: readonly string[] | undefined) => void;

const CHANNEL = 'tenon:contracts:1';
const RETRY_MS = 1000;
const MAX_UNSENT = 10_000;

export const userTag = (tag: string): string => `tag:${tag}`;
export const eventTag = (event: string): string => `event:${event}`;
export const tagKey = async (tag: string): Promise<string> =>
  `contract-tag:${await hashParts(tag)}`;

/**
 * Invalidation, through the store. A tag holds a random token, and a value is current while its tags
 * hold the tokens that they held before it was resolved. So a slow result cannot undo an
 * invalidation, and a token that the store has evicted costs no more than a miss.
 */
export class Tags {
  /** Grows with each change made here. It tells resolves apart while the store cannot. */
  changes = 0;
  readonly #listeners = new Set<ChangeListener>();
  /** Changes that the store has not taken yet. */
  readonly #unsent = new Map<string, number>();
  #isRetrying = false;
  #subscription: Promise<() => void> | undefined;

  /** `everything` holds tags of which every value has at least one. */
  constructor(
    private readonly store: Store,
    private readonly onError: (error: unknown) => void,
    private readonly everything: readonly string[],
  ) {}

  /** The tokens of some tags, making those that are missing. It rejects if the store fails. */
  async tokensOf(tags: readonly string[], ttlMs: number): Promise<Tokens> {
    if (tags.some((tag) => this.#unsent.has(tag)))
      await this.#send(tags.filter((tag) => this.#unsent.has(tag)));
    const entries = tags.map(async (tag) => {
      const key = await tagKey(tag);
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

  /** Never rejects: what the store does not take holds here at once, and is sent when it can be. */
  async invalidate(tags: readonly string[]): Promise<void> {
    this.changes++;
    try {
      await this.#send(tags);
    } catch (error) {
      this.onError(error);
      for (const tag of this.#unsent.size < MAX_UNSENT ? tags : this.everything) {
        this.#unsent.set(tag, ++this.changes);
      }
      this.#retryLater();
      this.#tell(tags);
    }
  }

  /** Resolves once changes from every process are heard, to a function that stops listening. */
  async listen(listener: ChangeListener): Promise<() => void> {
    this.#listeners.add(listener);
    const subscription = (this.#subscription ??= this.store
      .subscribe(CHANNEL, (message) => this.#tell(JSON.parse(message)), {
        onGap: () => this.#tell(undefined),
      })
      .catch((error: unknown) => {
        this.#subscription = undefined;
        this.onError(error);
        return () => {};
      }));
    await subscription;
    return () => {
      if (!this.#listeners.delete(listener) || this.#listeners.size) return;
      void this.#subscription?.then((unsubscribe) => unsubscribe());
      this.#subscription = undefined;
    };
  }

  async #send(tags: readonly string[]): Promise<void> {
    const marks = tags.map((tag) => this.#unsent.get(tag));
    await Promise.all(tags.map(async (tag) => this.store.delete(await tagKey(tag))));
    await this.store.publish(CHANNEL, JSON.stringify(tags));
    tags.forEach((tag, at) => this.#unsent.get(tag) === marks[at] && this.#unsent.delete(tag));
  }

  #retryLater(): void {
    if (this.#isRetrying || !this.#unsent.size) return;
    this.#isRetrying = true;
    backgroundTimer(async () => {
      if (this.#unsent.size) await this.#send([...this.#unsent.keys()]).catch(this.onError);
      this.#isRetrying = false;
      this.#retryLater();
    }, RETRY_MS);
  }

  #tell(tags: readonly string[] | undefined): void {
    for (const listener of this.#listeners) listener(tags);
  }
}
