import { backgroundTimer, type Store } from '@tenon/policies';
import { LATE, within } from './deadline';
import { MAX_STORE_WAIT_MS, slowStoreError } from './store-wait';

/** Hears of the tags that have changed, or of `undefined` when any may have. */
export type ChangeListener = (tags: readonly string[] | undefined) => void;

interface Listening {
  listener: ChangeListener;
  /** There once the store has subscribed. */
  unsubscribe?: () => void;
  /** Whether the listener has gone ahead without the store, and so may miss changes. */
  hasGap?: boolean;
}

const CHANNEL = 'tenon:contracts:1';
const RETRY_MS = 1000;

/** Carries the news that tags have changed to every process, and to one listener in this one. */
export class ChangeFeed {
  /** Grows with each change that is known here. It tells resolves apart while the store cannot. */
  count = 0;
  #listening: Listening | undefined;

  constructor(
    private readonly store: Store,
    private readonly onError: (error: unknown) => void,
  ) {}

  /**
   * Resolves once changes from every process are heard. If the store is slow or fails, it resolves
   * regardless, and the listener hears `undefined` when the store has subscribed.
   */
  async listen(listener: ChangeListener): Promise<void> {
    const listening: Listening = (this.#listening = { listener });
    if ((await within(MAX_STORE_WAIT_MS, this.#subscribe(listening))) !== LATE) return;
    listening.hasGap = true;
    this.onError(slowStoreError('subscribe'));
  }

  stopListening(): void {
    this.#listening?.unsubscribe?.();
    this.#listening = undefined;
  }

  /** Tells every process. It rejects if the store fails. */
  async publish(tags: readonly string[]): Promise<void> {
    await this.store.publish(CHANNEL, JSON.stringify(tags));
    if (!this.#listening?.unsubscribe) this.tellHere(tags);
  }

  tellHere(tags: readonly string[] | undefined): void {
    this.count++;
    this.#listening?.listener(tags);
  }

  async #subscribe(listening: Listening): Promise<void> {
    const isWanted = (): boolean => this.#listening === listening;
    try {
      listening.unsubscribe = await this.store.subscribe(
        CHANNEL,
        (message) => this.tellHere(JSON.parse(message)),
        { onGap: () => this.tellHere(undefined) },
      );
      if (!isWanted()) listening.unsubscribe();
      else if (listening.hasGap) this.tellHere(undefined);
    } catch (error) {
      this.onError(error);
      listening.hasGap = true;
      backgroundTimer(() => isWanted() && this.#subscribe(listening), RETRY_MS);
    }
  }
}
