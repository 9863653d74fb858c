import { quietly } from '@tenon/server';
import type { Timer } from '../timer';
import { within } from './deadline';
import type { Driver, SubscriberConnection, SubscriberEvents } from './driver';

export interface NodeSubscriberEvents extends SubscriberEvents {
  /** The node has answered a ping. */
  onHeartbeat(): void;
}

/** The channels that are listened to on one node, over a connection that is never reopened. */
export class NodeSubscriber {
  readonly #connection: SubscriberConnection;
  readonly #connected: Promise<unknown>;
  readonly #events: NodeSubscriberEvents;
  readonly #heartbeatMs: number;
  #timer: Timer | undefined;
  #stopWaiting: ((value?: unknown) => void) | undefined;
  #isClosed = false;

  constructor(driver: Driver, node: string, heartbeatMs: number, events: NodeSubscriberEvents) {
    this.#events = events;
    this.#heartbeatMs = heartbeatMs;
    this.#connection = driver.openSubscriber(node, {
      onMessage: (channel, message) => this.#isClosed || events.onMessage(channel, message),
      onLost: this.#lose,
    });
    this.#connected = this.#connection.connect();
    this.#watch(this.#connected);
  }

  /** Resolves to whether Redis has confirmed the channel. */
  join(channel: string): Promise<boolean> {
    return this.#send(() => this.#connection.subscribe(channel));
  }

  leave(channel: string): Promise<boolean> {
    return this.#send(() => this.#connection.unsubscribe(channel));
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    this.#stopWaiting?.();
    quietly(() => this.#connection.close());
  }

  async #send(command: () => Promise<unknown>): Promise<boolean> {
    await this.#connected.then(() => this.#isClosed || command()).catch(this.#lose);
    return !this.#isClosed;
  }

  /** A connection that only listens cannot tell a quiet server from one that is gone. */
  #watch(signOfLife: Promise<unknown>): void {
    const ping = async (): Promise<unknown> => this.#connection.ping();
    // Closing must stop the wait too, or its timer would keep the process alive.
    const closed = new Promise((resolve) => (this.#stopWaiting = resolve));
    within(this.#heartbeatMs, Promise.race([signOfLife, closed])).then(() => {
      if (this.#isClosed) return;
      this.#timer = setTimeout(() => this.#watch(ping()), this.#heartbeatMs);
      this.#events.onHeartbeat();
    }, this.#lose);
  }

  readonly #lose = (): void => {
    if (this.#isClosed) return;
    this.close();
    this.#events.onLost();
  };
}
