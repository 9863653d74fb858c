/** An ioredis or node-redis client, for one server, Cluster or Sentinel. */
export interface RedisClient {
  eval(...args: never[]): Promise<unknown>;
  publish(channel: string, message: string): Promise<unknown>;
  duplicate(): unknown;
}

/** A connection of its own to one node, for subscriptions. It is used until it first fails. */
export interface SubscriberConnection {
  connect(): Promise<unknown>;
  subscribe(channel: string): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
  close(): unknown;
}

export interface SubscriberEvents {
  onMessage(channel: string, message: string): void;
  onLost(): void;
}

/** The name of the node of a client that has only one. */
export const ONLY_NODE = '';

/** Both libraries and all three kinds of deployment, behind one interface. */
export interface Driver {
  /** The primary that the client would use for a key or channel, if it knows of one. */
  nodeOf(key: string): string | undefined;
  isReady(node: string | undefined): boolean;
  evaluate(script: string, key: string, args: string[]): Promise<unknown>;
  /** Sends the message to the node of its channel. */
  publish(channel: string, message: string): Promise<unknown>;
  /**
   * Neither library tells when it replaces a subscriber's connection on Cluster, and node-redis
   * does not on Sentinel. So a subscriber connects to one node directly.
   */
  openSubscriber(node: string, events: SubscriberEvents): SubscriberConnection;
  /**
   * Makes the client look for a failover, which it does not do by itself while a connection is
   * open and silent. `suspect` is the node that does not answer.
   */
  rediscover?(suspect: string | undefined): Promise<unknown>;
}
