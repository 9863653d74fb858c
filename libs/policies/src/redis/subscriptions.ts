import { quietly } from '@tenon/server';
import { Listeners } from '../store/listeners';
import type { SubscribeOptions } from '../store/store';
import type { Timer } from '../timer';
import type { CommandGate } from './command-gate';
import { within } from './deadline';
import { ONLY_NODE, type Driver } from './driver';
import type { OnUnreachable } from './failover-search';
import { NOTHING, readValue } from './format';
import { NodeSubscriber } from './node-subscriber';

const FIRST_RETRY_MS = 50;
const LAST_RETRY_MS = 2000;

/** The time between pings, and the wait for an answer, in multiples of the store's timeout. */
const HEARTBEAT_TIMEOUTS = 5;

/** How often a new subscription asks a client that is starting which node its channel is on. */
const STARTING_POLL_MS = 10;

/** A node that has a subscriber. */
interface Node {
  name: string;
  subscriber: NodeSubscriber;
  channels: Set<string>;
}

/**
 * All of a store's subscriptions. Each channel is listened to on the node where it is published,
 * so a message can be lost only when that connection fails, and every such failure is a gap. The
 * connection is then replaced, whatever the client's own settings for reconnecting.
 */
export class Subscriptions {
  readonly #listeners = new Listeners('Redis');
  readonly #nodes = new Map<string, Node>();
  /** The channels that are on a node. `joined` settles when Redis has confirmed, or has failed. */
  readonly #placed = new Map<string, { node: Node; joined: Promise<boolean> }>();
  /** Channels whose subscribers are waiting to hear that messages flow again. */
  readonly #interrupted = new Set<string>();
  #retryTimer: Timer | undefined;
  #retryMs = FIRST_RETRY_MS;

  constructor(
    private readonly driver: Driver,
    private readonly gate: CommandGate,
    private readonly timeoutMs: number,
    private readonly onUnreachable: OnUnreachable,
  ) {}

  async add(
    channel: string,
    onMessage: (message: string) => void,
    { onGap }: SubscribeOptions = {},
  ): Promise<() => void> {
    const remove = this.#listeners.add(channel, { onMessage, onGap });
    if (!this.#interrupted.has(channel)) {
      await within(this.timeoutMs, this.#joinFirst(channel)).catch(() =>
        this.#interrupted.add(channel),
      );
    }
    return () => {
      if (remove() && !this.#listeners.has(channel)) this.#leave(channel);
    };
  }

  async #joinFirst(channel: string): Promise<unknown> {
    const deadline = Date.now() + this.timeoutMs;
    while (this.driver.nodeOf(channel) === undefined && Date.now() < deadline) {
      this.onUnreachable(undefined);
      await new Promise((resolve) => setTimeout(resolve, STARTING_POLL_MS));
    }
    return this.#join(channel);
  }

  #join(channel: string): Promise<boolean> | undefined {
    if (!this.#listeners.has(channel)) return undefined;
    if (this.#placed.has(channel)) return this.#placed.get(channel)!.joined;
    const name = this.driver.nodeOf(channel);
    const node = name === undefined ? undefined : (this.#nodes.get(name) ?? this.#open(name));
    if (!node) return void this.#retryLater([channel], name);
    const joined: Promise<boolean> = node.subscriber.join(channel).then((isJoined) => {
      if (!isJoined || this.#placed.get(channel)?.joined !== joined) return false;
      if (this.#interrupted.delete(channel)) this.#listeners.reportGap(channel);
      if (!this.#interrupted.size) this.#retryMs = FIRST_RETRY_MS;
      return true;
    });
    node.channels.add(channel);
    this.#placed.set(channel, { node, joined });
    return joined;
  }

  #open(name: string): Node | undefined {
    try {
      const subscriber = new NodeSubscriber(
        this.driver,
        name,
        HEARTBEAT_TIMEOUTS * this.timeoutMs,
        {
          onMessage: (channel, message) => this.#deliver(node, channel, message),
          onLost: () => this.#abandon(node),
          onHeartbeat: () => quietly(() => this.#abandonIfOutdated(node)),
        },
      );
      const node: Node = { name, subscriber, channels: new Set() };
      this.#nodes.set(name, node);
      return node;
    } catch {
      return undefined;
    }
  }

  #leave(channel: string): void {
    this.#interrupted.delete(channel);
    if (this.#listeners.isEmpty) {
      for (const node of this.#nodes.values()) this.#close(node);
      this.#retryTimer = void clearTimeout(this.#retryTimer);
      return;
    }
    const placement = this.#placed.get(channel);
    // Waiting a turn spares Redis a channel that is left and joined again at once.
    void placement?.joined.then(() => {
      if (this.#listeners.has(channel) || this.#placed.get(channel) !== placement) return;
      const { node } = placement;
      this.#placed.delete(channel);
      node.channels.delete(channel);
      if (node.channels.size) void node.subscriber.leave(channel);
      else this.#close(node);
    });
  }

  #deliver(node: Node, channel: string, stored: string): void {
    if (!node.channels.has(channel)) return;
    let message: string;
    try {
      message = readValue(stored);
    } catch {
      return this.#listeners.reportGap(channel);
    }
    this.#listeners.deliver(channel, message);
  }

  /** After a failover or a resharding, a node may still answer for a channel that has left it. */
  async #abandonIfOutdated(node: Node): Promise<void> {
    const [first] = node.channels;
    if (first === undefined || node.name === ONLY_NODE) return;
    // A client learns of a move only when a command is redirected, and it may be sending none.
    await this.gate.send(first, () => this.driver.evaluate(NOTHING, first, []));
    if (this.#nodes.get(node.name) !== node) return;
    const hasMoved = (channel: string): boolean =>
      (this.driver.nodeOf(channel) ?? node.name) !== node.name;
    if ([...node.channels].some(hasMoved)) this.#abandon(node);
  }

  #abandon(node: Node): void {
    this.#close(node);
    this.#retryLater(
      [...node.channels].filter((channel) => this.#listeners.has(channel)),
      node.name,
    );
  }

  #close(node: Node): void {
    node.subscriber.close();
    this.#nodes.delete(node.name);
    for (const channel of node.channels) this.#placed.delete(channel);
  }

  #retryLater(channels: string[], unreachable: string | undefined): void {
    for (const channel of channels) this.#interrupted.add(channel);
    this.onUnreachable(unreachable);
    if (this.#retryTimer !== undefined) return;
    this.#retryTimer = setTimeout(() => {
      this.#retryTimer = undefined;
      for (const channel of [...this.#interrupted]) void this.#join(channel);
    }, this.#retryMs);
    this.#retryMs = Math.min(2 * this.#retryMs, LAST_RETRY_MS);
  }
}
