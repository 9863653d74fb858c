// Measures a server's memory for each open event stream and WebSocket: `npx tsx bench/connections.ts`.
// It fails if anything of a connection outlives it. The server runs in a process of its own.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer, get, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { eventStream, initContract } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { attachSockets } from 'tenon-rest/ws';
import { WebSocket } from 'ws';
import { z } from 'zod';

const CONNECTIONS = 1000;
const ROUNDS = 5;
/** Room for compiled code and tables that still grow; a leaked connection costs ten times more. */
const MOST_KEPT_BYTES = 500;

interface Sample {
  /** Heap and buffers, after collecting garbage. */
  bytes: number;
  rss: number;
  /** Handlers that have started and not ended. */
  running: number;
  /** Sockets that have not been collected. */
  sockets: number;
}

const Tick = z.object({ n: z.number() });
const contract = initContract().router({
  events: { method: 'GET', path: '/events', responses: { 200: eventStream(Tick) } },
  socket: {
    type: 'websocket',
    path: '/socket',
    clientMessages: { tick: Tick },
    serverMessages: { tick: Tick },
  },
});

async function serve(): Promise<void> {
  let running = 0;
  let sockets = 0;
  async function* ticks(signal: AbortSignal): AsyncGenerator<{ n: number }> {
    running++;
    try {
      yield { n: 0 };
      await once(signal, 'abort');
    } finally {
      running--;
    }
  }
  const server = createServer(
    createNodeHandler(contract, { events: ({ signal }) => ({ status: 200, body: ticks(signal) }) }),
  );
  attachSockets(server, contract, {
    socket({ on, send, onClose }) {
      running++;
      on('tick', (tick) => send('tick', tick));
      onClose(() => running--);
    },
  });
  const collected = new FinalizationRegistry(() => sockets--);
  server.on('connection', (socket) => collected.register(socket, sockets++));

  process.on('disconnect', () => process.exit());
  process.on('message', async () => {
    // Finalizers run between collections, and free more for the next.
    for (let pass = 0; pass < 3; pass++) await sleep(20, gc!());
    const { heapUsed, external, rss } = process.memoryUsage();
    process.send!({ bytes: heapUsed + external, rss, running, sockets } satisfies Sample);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.send!((server.address() as AddressInfo).port);
}

/** Opens a connection, waits for its first message, and gives a function that closes it. */
type Open = (port: number) => Promise<() => void>;

const openStream: Open = async (port) => {
  const request = get(`http://127.0.0.1:${port}/events`, { agent: false });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  await new Promise((resolve) =>
    response.on('data', (chunk) => chunk.includes('data:') && resolve(chunk)),
  );
  return () => response.destroy();
};

const openSocket: Open = async (port) => {
  const ws = new WebSocket(`ws://127.0.0.1:${port}/socket`);
  await once(ws, 'open');
  ws.send('{"event":"tick","data":{"n":0}}');
  await once(ws, 'message');
  return () => ws.close();
};

async function measure(open: Open): Promise<Record<string, number>> {
  const child = fork(fileURLToPath(import.meta.url), ['serve'], {
    execArgv: [...process.execArgv, '--expose-gc'],
  });
  const [port] = (await once(child, 'message')) as [number];

  async function sampleWith(count: number): Promise<Sample> {
    for (let tries = 1; ; tries++) {
      child.send('sample');
      const [sample] = (await once(child, 'message')) as [Sample];
      if (sample.running === count && sample.sockets === count) return sample;
      if (tries === 50)
        throw new Error(`Expected ${count} connections, found ${JSON.stringify(sample)}`);
    }
  }
  async function round(): Promise<{ opened: Sample; closed: Sample }> {
    const closers = [];
    while (closers.length < CONNECTIONS) closers.push(await open(port));
    const opened = await sampleWith(CONNECTIONS);
    for (const close of closers) close();
    return { opened, closed: await sampleWith(0) };
  }

  const idle = await sampleWith(0);
  // The first round also pays for compiling, and for Node's pool of HTTP parsers.
  const first = await round();
  let last = first;
  for (let count = 1; count < ROUNDS; count++) last = await round();
  child.disconnect();
  const each = (bytes: number): number => Math.round(bytes / CONNECTIONS);
  return {
    'heap while open': each(last.opened.bytes - last.closed.bytes),
    'RSS while open, first round': each(first.opened.rss - idle.rss),
    'kept after closing': each((last.closed.bytes - first.closed.bytes) / (ROUNDS - 1)),
  };
}

if (process.argv[2] === 'serve') await serve();
else {
  const results = {
    'event stream': await measure(openStream),
    WebSocket: await measure(openSocket),
  };
  console.log(`Bytes per connection, with ${CONNECTIONS} open at once, over ${ROUNDS} rounds:`);
  console.table(results);
  if (Object.values(results).some((result) => result['kept after closing']! > MOST_KEPT_BYTES)) {
    throw new Error('Closed connections keep memory');
  }
}
