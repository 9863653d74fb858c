import { quietly } from '@tenon/server';
import { Listeners } from '../store/listeners';
import type { SubscribeOptions } from '../store/store';
import type { Timer } from '../timer';
import type { Driver, SubscriberConnection } from './client';
import { within } from './deadline';
import { readValue } from './format';

const FIRST_RETRY_MS = 50;
const LAST_RETRY_MS = 2000;

/** A connection that only listens cannot tell a quiet server from one that is gone. */
const HEARTBEAT_TIMEOUTS = 5;

interface Session {
  connection: SubscriberConnection;
  connected: Promise<unknown>;
  /** Each settles when Redis has confirmed the channel. */
  channels: Map<string, Promise<unknown>>;
}

/**
 * All of a store's subscriptions, on one connection that is open while there are any. A connection
 * that fails is replaced, whatever the client's own settings for reconnecting.
 */
export class Subscriptions {
  readonly #listeners = new Listeners();
  /** Channels whose subscribers are waiting to hear that messages flow again. */
  readonly #interrupted = new Set<string>();
  #session: Session | undefined;
  /** The next heartbeat, or the next attempt to connect. */
  #timer: Timer | undefined;
  #retryMs = FIRST_RETRY_MS;

  constructor(
    private readonly driver: Driver,
    private readonly timeoutMs: number,
  ) {}

  async add(
    channel: string,
    onMessage: (message: string) => void,
    { onGap }: SubscribeOptions = {},
  ): Promise<() => void> {
    if (this.#listeners.isEmpty) this.#open();
    const remove = this.#listeners.add(channel, { onMessage, onGap });
    const session = this.#session;
    if (session) {
      const joined = this.#join(session, channel);
      await within(this.timeoutMs, joined).catch(() => this.#interrupted.add(channel));
    } else this.#interrupted.add(channel);
    return () => {
      remove();
      if (!this.#listeners.has(channel)) this.#leave(channel);
    };
  }

  #open(): void {
    const connection = this.driver.openSubscriber({
      onMessage: (channel, message) => this.#session === session && this.#deliver(channel, message),
      onLost: () => this.#replace(session),
    });
    const session: Session = { connection, connected: connection.connect(), channels: new Map() };
    this.#session = session;
    this.#watch(session, session.connected);
    for (const channel of this.#listeners.channels) void this.#join(session, channel);
  }

  #join(session: Session, channel: string): Promise<unknown> {
    const { connection, connected, channels } = session;
    if (channels.has(channel)) return channels.get(channel)!;
    const joined = connected.then(() => connection.subscribe(channel));
    channels.set(channel, joined);
    joined.then(
      () => {
        if (this.#session !== session) return;
        this.#retryMs = FIRST_RETRY_MS;
        if (this.#interrupted.delete(channel)) this.#listeners.reportGap(channel);
      },
      () => this.#replace(session),
    );
    return joined;
  }

  #leave(channel: string): void {
    const session = this.#session;
    this.#interrupted.delete(channel);
    if (this.#listeners.isEmpty) return this.#close();
    const joined = session?.channels.get(channel);
    // Waiting a turn spares Redis a channel that is left and joined again at once.
    quietly(async () => {
      await joined;
      if (!joined || this.#listeners.has(channel) || !session!.channels.delete(channel)) return;
      await session!.connection.unsubscribe(channel);
    });
  }

  #deliver(channel: string, stored: string): void {
    let message: string;
    try {
      message = readValue(stored);
    } catch {
      return this.#listeners.reportGap(channel);
    }
    this.#listeners.deliver(channel, message);
  }

  /** Waits for a sign of life, and then asks for the next. */
  #watch(session: Session, sign: Promise<unknown>): void {
    const intervalMs = HEARTBEAT_TIMEOUTS * this.timeoutMs;
    const ping = async (): Promise<unknown> => session.connection.ping();
    const silence = setTimeout(() => this.#replace(session), intervalMs);
    this.#timer = silence;
    sign.then(
      () => {
        clearTimeout(silence);
        if (this.#session !== session) return;
        this.#timer = setTimeout(() => this.#watch(session, ping()), intervalMs);
      },
      () => this.#replace(session),
    );
  }

  #replace(session: Session): void {
    if (this.#session !== session) return;
    this.#close();
    for (const channel of this.#listeners.channels) this.#interrupted.add(channel);
    this.#timer = setTimeout(() => this.#open(), this.#retryMs);
    this.#retryMs = Math.min(2 * this.#retryMs, LAST_RETRY_MS);
  }

  #close(): void {
    const session = this.#session;
    this.#session = undefined;
    clearTimeout(this.#timer);
    if (session) quietly(() => session.connection.close());
  }
}
