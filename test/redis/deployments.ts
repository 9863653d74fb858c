import { Cluster, Redis } from 'ioredis';
import { createCluster, createSentinel } from 'redis';
import type { RedisClient } from 'tenon-rest/redis';
import { expect, vi } from 'vitest';
import { RedisServer, type RedisServerOptions } from './redis-server';

/** Elections and reconnections take seconds, and far longer on a busy machine. */
export const inTime = <T>(check: () => T | Promise<T>) =>
  vi.waitFor(check, { timeout: 90_000, interval: 50 });

export interface Connection {
  client: RedisClient;
  close(): unknown;
}

const ignore = () => {};
const addressOf = ({ host, port }: RedisServer) => ({ host, port });

export const libraries = ['ioredis', 'node-redis'] as const;
export type Library = (typeof libraries)[number];

/** Several servers that work as one. */
export abstract class Deployment {
  readonly #servers: RedisServer[] = [];

  abstract start(): Promise<unknown>;
  /** An ioredis client is lazy, so that the store is the first to need it. */
  abstract connect(library: Library, keyPrefix?: string): Promise<Connection>;
  /** The primary that has a key. */
  abstract primaryOf(key: string): Promise<RedisServer>;
  /** Gives a primary a replica that has caught up and may be promoted. */
  abstract addReplica(primary: RedisServer): Promise<RedisServer>;
  /** Lets the deployment notice that a primary has failed. Until then, no delay passes for a failure. */
  abstract allowFailover(failed: RedisServer): Promise<unknown>;

  remove = () => Promise.all(this.#servers.map((server) => server.remove()));

  protected startServer(options: RedisServerOptions) {
    const server = new RedisServer(options);
    this.#servers.push(server);
    return server.start();
  }
}

/** Waits until a replica has all that its primary holds now. */
export async function replicated(primary: RedisServer, replica: RedisServer) {
  const offsetOf = async (server: RedisServer) =>
    Number(/master_repl_offset:(\d+)/.exec(await server.command('INFO', 'replication'))![1]);
  await inTime(async () =>
    expect(await replica.command('INFO', 'replication')).toContain('master_link_status:up'),
  );
  const offset = await offsetOf(primary);
  await inTime(async () => expect(await offsetOf(replica)).toBeGreaterThanOrEqual(offset));
}

const SLOT_RANGES = [
  [0, 5460],
  [5461, 10922],
  [10923, 16383],
] as const;

export class RedisCluster extends Deployment {
  primaries: RedisServer[] = [];
  readonly #nodes: RedisServer[] = [];

  async start() {
    this.primaries = await Promise.all(SLOT_RANGES.map(() => this.#startNode()));
    for (const [index, node] of this.primaries.entries()) {
      await node.command('CLUSTER', 'ADDSLOTSRANGE', ...SLOT_RANGES[index]!);
      await node.command('CLUSTER', 'SET-CONFIG-EPOCH', index + 1);
    }
    for (const [index, node] of this.primaries.entries())
      await this.#meet(node, this.primaries.slice(0, index));
    await this.#everyNodeSays(['CLUSTER', 'INFO'], /state:ok[^]*slots_assigned:16384/);
  }

  async connect(library: Library, keyPrefix?: string): Promise<Connection> {
    if (library === 'ioredis') {
      const client = new Cluster(this.primaries.map(addressOf), { lazyConnect: true, keyPrefix });
      return { client: client.on('error', ignore), close: () => client.disconnect() };
    }
    const client = createCluster({
      rootNodes: this.primaries.map(({ url }) => ({ url })),
      keyPrefix,
    });
    await client.on('error', ignore).connect();
    return { client, close: () => client.destroy() };
  }

  /** By the slots as they were first given out. */
  async primaryOf(key: string) {
    const slot = Number(await this.primaries[0]!.command('CLUSTER', 'KEYSLOT', key));
    return this.primaries[SLOT_RANGES.findIndex(([, last]) => slot <= last)]!;
  }

  async addReplica(primary: RedisServer) {
    const replica = await this.#startNode();
    const id = await primary.command('CLUSTER', 'MYID');
    await this.#meet(replica, this.primaries);
    await inTime(() => replica.command('CLUSTER', 'REPLICATE', id));
    // A replica is listed for a slot only once it has received a write.
    await replicated(primary, replica);
    await primary.command('PUBLISH', 'any', '');
    await this.#everyNodeSays(['CLUSTER', 'NODES'], new RegExp(`slave ${id}`));
    return replica;
  }

  async allowFailover(failed: RedisServer) {
    for (const node of this.#nodes.filter((node) => node !== failed)) {
      await node.command('CONFIG', 'SET', 'cluster-node-timeout', 2000);
    }
  }

  async #startNode() {
    const node = await this.startServer({
      mode: 'cluster',
      config: [
        'cluster-node-timeout 600000',
        'cluster-require-full-coverage no',
        'cluster-replica-validity-factor 0',
      ],
    });
    this.#nodes.push(node);
    return node;
  }

  async #meet(node: RedisServer, others: RedisServer[]) {
    for (const { host, port, busPort } of others)
      await node.command('CLUSTER', 'MEET', host, port, busPort);
  }

  async #everyNodeSays(command: string[], pattern: RegExp) {
    for (const node of this.#nodes)
      await inTime(async () => expect(await node.command(...command)).toMatch(pattern));
  }
}

const NAME = 'tests';

/** A primary and two sentinels. Only the second starts a failover, so that no election is tied. */
export class RedisSentinels extends Deployment {
  primary!: RedisServer;
  sentinels: RedisServer[] = [];

  async start() {
    this.primary = await this.startServer({});
    const { host, port } = this.primary;
    const config = [
      `sentinel monitor ${NAME} ${host} ${port} 1`,
      `sentinel down-after-milliseconds ${NAME} 600000`,
      `sentinel failover-timeout ${NAME} 5000`,
    ];
    this.sentinels = await Promise.all(
      [0, 1].map(() => this.startServer({ mode: 'sentinel', config })),
    );
  }

  async connect(library: Library, keyPrefix?: string): Promise<Connection> {
    const sentinels = this.sentinels.map(addressOf);
    if (library === 'ioredis') {
      const client = new Redis({ name: NAME, sentinels, lazyConnect: true, keyPrefix });
      return { client: client.on('error', ignore), close: () => client.disconnect() };
    }
    const client = createSentinel({ name: NAME, sentinelRootNodes: sentinels, keyPrefix });
    await client.on('error', ignore).connect();
    return { client, close: () => void client.destroy() };
  }

  primaryOf = async () => this.primary;

  async addReplica(primary: RedisServer) {
    const replica = await this.startServer({
      config: [`replicaof ${primary.host} ${primary.port}`],
    });
    await replicated(primary, replica);
    for (const sentinel of this.sentinels) {
      // It asks the primary for its replicas as it starts, and then only every ten seconds.
      await sentinel.restart();
      await inTime(async () =>
        expect(await sentinel.command('SENTINEL', 'REPLICAS', NAME)).toMatch(
          /master-link-status\nok/,
        ),
      );
    }
    return replica;
  }

  allowFailover = () =>
    this.sentinels[1]!.command('SENTINEL', 'SET', NAME, 'down-after-milliseconds', 2000);
}
