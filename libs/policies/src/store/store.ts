/** How `Store.set` writes. */
export interface SetOptions {
  /** How long the entry lasts. Default: until it is deleted or evicted. */
  ttlMs?: number;
  /** Writes only if the key has no value. */
  ifAbsent?: boolean;
  /** Writes only if the key has this value. */
  ifValue?: string;
  /** Marks a lock on work in progress, which must not be evicted to make room. */
  pinned?: boolean;
}

/** A counter, just after `Store.increment`. */
export interface Counter {
  count: number;
  /** The time left until it starts again from zero. */
  ttlMs: number;
}

/** How `Store.subscribe` listens. */
export interface SubscribeOptions {
  /** Called when messages flow again after a break, in which some may have been missed. */
  onGap?: () => void;
}

/**
 * The state that servers share. Each operation is atomic, and one that cannot be done rejects
 * promptly. Keys, values and messages are well-formed text.
 */
export interface Store {
  get(key: string): Promise<string | undefined>;
  /** Resolves to whether it wrote. */
  set(key: string, value: string, options?: SetOptions): Promise<boolean>;
  /** Resolves to whether it deleted. With `ifValue`, it deletes only that value. */
  delete(key: string, options?: { ifValue?: string }): Promise<boolean>;
  /** Adds one to a counter. The call that creates the counter decides how long it lasts. */
  increment(key: string, ttlMs: number): Promise<Counter>;
  /** Sends a message to those who are subscribed now, in every process. */
  publish(channel: string, message: string): Promise<void>;
  /**
   * Resolves to a function that unsubscribes. If the store cannot be reached it still resolves,
   * keeps trying, and calls `onGap` once it has subscribed.
   */
  subscribe(
    channel: string,
    listener: (message: string) => void,
    options?: SubscribeOptions,
  ): Promise<() => void>;
}
