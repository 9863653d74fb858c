import { within } from './deadline';
import { ONLY_NODE, type Driver, type SubscriberConnection, type SubscriberEvents } from './driver';
import { PUBLISH } from './format';
import { keySlot } from './key-slot';

interface Commands {
  isOpen: boolean;
  /** Older cluster clients do not say. */
  isReady?: boolean;
  eval(script: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
  publish(channel: string, message: string): Promise<unknown>;
  ping(): Promise<unknown>;
}

interface Connection extends Commands {
  on(event: string, listener: () => void): unknown;
  duplicate(): Connection;
  connect(): Promise<unknown>;
  disconnect(): unknown;
  /** Replaces `disconnect` from version 5. */
  destroy?(): unknown;
  subscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
  unsubscribe(channel: string): Promise<unknown>;
}

interface ClusterNode {
  address: string;
  client?: Connection;
  /** Present until `client` has connected for the first time. */
  connectPromise?: unknown;
}

interface Cluster extends Commands {
  slots: ({ master: ClusterNode } | undefined)[];
  masters: ClusterNode[];
  nodeByAddress: Map<string, ClusterNode>;
  nodeClient(node: ClusterNode): Connection | Promise<Connection>;
  // Private: no public member gives the prefix, or reloads the slots. Older versions have neither.
  _keyPrefix?: { toString(): string };
  _slots?: { rediscover?(from: Connection): Promise<unknown> };
}

interface Sentinel extends Commands {
  getMasterNode(): { host: string; port: number } | undefined;
  /** Private: no public member gives a client of the primary, or the options to make one. */
  _execute?<T>(isReadonly: boolean, use: (client: Connection) => Promise<T>): Promise<T>;
}

export type NodeRedisClient = Connection | Cluster | Sentinel;

function subscriberFrom(
  findOriginal: () => Connection | Promise<Connection>,
  { onMessage, onLost }: SubscriberEvents,
): SubscriberConnection {
  let copy: Connection | undefined;
  let isClosed = false;
  return {
    async connect() {
      const original = await findOriginal();
      if (isClosed) throw new Error('The subscriber has been closed');
      copy = original.duplicate();
      copy.on('error', onLost);
      copy.on('end', onLost);
      return copy.connect();
    },
    subscribe: (channel) => copy!.subscribe(channel, (message) => onMessage(channel, message)),
    unsubscribe: (channel) => copy!.unsubscribe(channel),
    ping: () => copy!.ping(),
    close() {
      isClosed = true;
      return copy?.destroy ? copy.destroy() : copy?.disconnect();
    },
  };
}

const commandsOf = (client: Commands): Pick<Driver, 'isReady' | 'evaluate' | 'publish'> => ({
  isReady: () => client.isReady ?? client.isOpen,
  evaluate: (script, key, args) => client.eval(script, { keys: [key], arguments: args }),
  publish: (channel, message) => client.publish(channel, message),
});

const serverDriver = (client: Connection): Driver => ({
  ...commandsOf(client),
  nodeOf: () => ONLY_NODE,
  openSubscriber: (_node, events) => subscriberFrom(() => client, events),
});

function clusterDriver(cluster: Cluster, timeoutMs: number): Driver {
  const commands = commandsOf(cluster);
  /** The nodes that have not answered their last ping, and are sent no other. */
  const pinged = new Set<string>();

  async function responsiveClient(node: ClusterNode): Promise<Connection> {
    pinged.add(node.address);
    try {
      const client = await cluster.nodeClient(node);
      await client.ping();
      return client;
    } finally {
      pinged.delete(node.address);
    }
  }

  return {
    ...commands,
    nodeOf: (key) => cluster.slots[keySlot(`${cluster._keyPrefix ?? ''}${key}`)]?.master.address,
    isReady(address) {
      const node = cluster.nodeByAddress.get(address!);
      const isReconnecting = node?.client?.isReady === false && !node.connectPromise;
      return commands.isReady(address) && !isReconnecting;
    },
    publish: (channel, message) => commands.evaluate(PUBLISH, channel, [channel, message]),
    openSubscriber: (address, events) =>
      subscriberFrom(() => cluster.nodeClient(cluster.nodeByAddress.get(address)!), events),
    async rediscover(suspect) {
      if (!commands.isReady(suspect)) return;
      // The client would wait for ever on a node that hangs, so it is given one that has just answered.
      const others = cluster.masters.filter(
        ({ address }) => address !== suspect && !pinged.has(address),
      );
      const witness = await within(timeoutMs, Promise.any(others.map(responsiveClient)));
      await cluster._slots?.rediscover?.(witness);
    },
  };
}

function sentinelDriver(sentinel: Sentinel): Driver {
  if (!sentinel._execute) {
    throw new TypeError("redisStore does not support this version of node-redis's Sentinel client");
  }
  const commands = commandsOf(sentinel);
  return {
    ...commands,
    nodeOf() {
      const primary = sentinel.getMasterNode();
      return primary && `${primary.host}:${primary.port}`;
    },
    isReady: (node) => node !== undefined && commands.isReady(node),
    openSubscriber: (_node, events) =>
      subscriberFrom(() => sentinel._execute!(false, async (client) => client), events),
    // A command makes a client that has given up ask the sentinels again.
    rediscover: async () => sentinel.isOpen && sentinel.ping(),
  };
}

export function nodeRedisDriver(client: NodeRedisClient, timeoutMs: number): Driver {
  if ('nodeByAddress' in client) return clusterDriver(client, timeoutMs);
  return 'getMasterNode' in client ? sentinelDriver(client) : serverDriver(client);
}
