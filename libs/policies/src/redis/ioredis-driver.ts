import { within } from './deadline';
import { ONLY_NODE, type Driver, type SubscriberConnection, type SubscriberEvents } from './driver';
import { PUBLISH } from './format';
import { keySlot } from './key-slot';

interface Commands {
  status: string;
  connect(): Promise<unknown>;
  eval(script: string, keyCount: number, ...args: string[]): Promise<unknown>;
  publish(channel: string, message: string): Promise<unknown>;
}

interface Connection extends Commands {
  isCluster?: false;
  options: { host?: string; port?: number; sentinels?: unknown; sentinelCommandTimeout?: number };
  stream?: { remoteAddress?: string; remotePort?: number };
  on(event: string, listener: (...args: never[]) => void): unknown;
  duplicate(options: object): Connection;
  disconnect(reconnect?: boolean): unknown;
  subscribe(channel: string): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
  ping(): Promise<unknown>;
}

interface Cluster extends Commands {
  isCluster: true;
  options: { keyPrefix?: string };
  /** For each slot, the `host:port` of its nodes, the primary first. */
  slots: (string[] | undefined)[];
  nodes(): Connection[];
  refreshSlotsCache(done: () => void): void;
}

export type IoRedisClient = Connection | Cluster;

/** Enough for a search that meets several sentinels which do not answer. */
const SENTINEL_SEARCH_TIMEOUTS = 5;

const ignore = (): void => {};

/** A copy that connects when told to, and only once. */
const copyOf = (client: Connection, options?: object): Connection =>
  client.duplicate({ lazyConnect: true, retryStrategy: null, ...options });

function subscriberOn(
  copy: Connection,
  { onMessage, onLost }: SubscriberEvents,
): SubscriberConnection {
  copy.on('message', onMessage);
  copy.on('error', onLost);
  copy.on('close', onLost);
  return {
    connect: () => copy.connect(),
    subscribe: (channel) => copy.subscribe(channel),
    unsubscribe: (channel) => copy.unsubscribe(channel),
    ping: () => copy.ping(),
    close: () => copy.disconnect(),
  };
}

const commandsOf = (client: Commands): Pick<Driver, 'isReady' | 'evaluate' | 'publish'> => ({
  isReady: () => client.status === 'ready',
  evaluate: (script, key, args) => client.eval(script, 1, key, ...args),
  publish: (channel, message) => client.publish(channel, message),
});

const serverDriver = (client: Connection): Driver => ({
  ...commandsOf(client),
  nodeOf: () => ONLY_NODE,
  openSubscriber: (_node, events) => subscriberOn(copyOf(client), events),
});

function clusterDriver(cluster: Cluster): Driver {
  const commands = commandsOf(cluster);
  return {
    ...commands,
    nodeOf: (key) => cluster.slots[keySlot((cluster.options.keyPrefix ?? '') + key)]?.[0],
    publish: (channel, message) => commands.evaluate(PUBLISH, channel, [channel, message]),
    openSubscriber(node, events) {
      const client = cluster
        .nodes()
        .find(({ options }) => `${options.host}:${options.port}` === node);
      if (!client) throw new Error(`The client has no connection to ${node}`);
      return subscriberOn(copyOf(client), events);
    },
    async rediscover() {
      if (cluster.status === 'wait') await cluster.connect();
      else if (cluster.status === 'ready') {
        await new Promise<void>((done) => cluster.refreshSlotsCache(() => done()));
      }
    },
  };
}

const addressOf = ({ stream }: Connection): string | undefined =>
  stream?.remotePort ? `${stream.remoteAddress}:${stream.remotePort}` : undefined;

function sentinelDriver(client: Connection, timeoutMs: number): Driver {
  // Without a limit, a sentinel that hangs would keep the copy from asking the next.
  const copy = (): Connection =>
    copyOf(client, {
      sentinelCommandTimeout: client.options.sentinelCommandTimeout ?? timeoutMs,
      failoverDetector: false,
    });

  async function askForPrimary(): Promise<string | undefined> {
    const scout = copy();
    scout.on('error', ignore);
    const reached = new Promise((resolve, reject) => {
      scout.on('connect', resolve);
      scout.connect().catch(reject);
    });
    try {
      await within(SENTINEL_SEARCH_TIMEOUTS * timeoutMs, reached);
      return addressOf(scout);
    } finally {
      scout.disconnect();
    }
  }

  return {
    ...commandsOf(client),
    nodeOf: () => (client.status === 'ready' ? addressOf(client) : undefined),
    openSubscriber: (_node, events) => subscriberOn(copy(), events),
    async rediscover() {
      if (client.status === 'wait') return client.connect();
      // In any other state it is already looking for the primary, or has been closed.
      const isConnected = (): boolean => client.status === 'ready' || client.status === 'connect';
      const primary = isConnected() && (await askForPrimary());
      if (primary && isConnected() && primary !== addressOf(client)) client.disconnect(true);
    },
  };
}

export function ioRedisDriver(client: IoRedisClient, timeoutMs: number): Driver {
  if (client.isCluster) return clusterDriver(client);
  return client.options.sentinels ? sentinelDriver(client, timeoutMs) : serverDriver(client);
}
