/** An ioredis or node-redis client, by the members that both have. */
export interface RedisClient {
  eval(...args: never[]): Promise<unknown>;
  publish(channel: string, message: string): Promise<unknown>;
  duplicate(): unknown;
}

/** A connection of its own for subscriptions. It is used until it first fails. */
export interface SubscriberConnection {
  connect(): Promise<unknown>;
  subscribe(channel: string): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
  close(): unknown;
}

export interface SubscriberEvents {
  onMessage(channel: string, message: string): void;
  onLost(error?: unknown): void;
}

/** The two libraries behind one face. */
export interface Driver {
  isReady(): boolean;
  evaluate(script: string, key: string, args: string[]): Promise<unknown>;
  openSubscriber(events: SubscriberEvents): SubscriberConnection;
}

interface Connection {
  on(event: string, listener: (...args: never[]) => void): unknown;
  connect(): Promise<unknown>;
  disconnect(): unknown;
  unsubscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
}

interface IoRedis extends Connection {
  status: string;
  eval(script: string, keyCount: number, ...args: string[]): Promise<unknown>;
  duplicate(): IoRedis;
  subscribe(channel: string): Promise<unknown>;
}

interface NodeRedis extends Connection {
  isOpen: boolean;
  /** Older cluster clients do not say. */
  isReady?: boolean;
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
  duplicate(): NodeRedis;
  subscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
  /** Replaces `disconnect` from version 5. */
  destroy?(): unknown;
}

const ioRedisDriver = (client: IoRedis): Driver => ({
  isReady: () => client.status === 'ready',
  evaluate: (script, key, args) => client.eval(script, 1, key, ...args),
  openSubscriber({ onMessage, onLost }) {
    const copy = client.duplicate();
    copy.on('message', onMessage);
    copy.on('error', onLost);
    copy.on('close', onLost);
    return {
      // It has started to connect by itself, unless it has `lazyConnect`.
      connect: () =>
        copy.status === 'wait' ? copy.connect() : new Promise((ready) => copy.on('ready', ready)),
      subscribe: (channel) => copy.subscribe(channel),
      unsubscribe: (channel) => copy.unsubscribe(channel),
      ping: () => copy.ping(),
      close: () => copy.disconnect(),
    };
  },
});

const nodeRedisDriver = (client: NodeRedis): Driver => ({
  isReady: () => client.isReady ?? client.isOpen,
  evaluate: (script, key, args) => client.eval(script, { keys: [key], arguments: args }),
  openSubscriber({ onMessage, onLost }) {
    const copy = client.duplicate();
    copy.on('error', onLost);
    copy.on('end', onLost);
    return {
      connect: () => copy.connect(),
      subscribe: (channel) => copy.subscribe(channel, (message) => onMessage(channel, message)),
      unsubscribe: (channel) => copy.unsubscribe(channel),
      ping: () => copy.ping(),
      close: () => (copy.destroy ? copy.destroy() : copy.disconnect()),
    };
  },
});

export function driverFor(client: RedisClient): Driver {
  const members = client as Partial<IoRedis & NodeRedis> | undefined;
  if (typeof members?.status === 'string') return ioRedisDriver(members as IoRedis);
  if (typeof members?.isOpen === 'boolean') return nodeRedisDriver(members as NodeRedis);
  throw new TypeError(
    client instanceof Promise
      ? 'redisStore takes a client, not a promise of one. Await it first.'
      : 'redisStore takes an ioredis or node-redis client',
  );
}
