import { once } from 'node:events';
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { initContract, initSocketClient, type SocketClientOptions } from 'tenon-rest';
import { attachSockets } from 'tenon-rest/ws';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { z } from 'zod';
import { connect, dial, echo, hostOf, serve, until, type Chat } from './test/harness';

type Socket = Parameters<Chat>[0];

const forever = () => new Promise<never>(() => {});

/** A connection whose peer has stopped reading. */
async function stalled(options = {}, handler: Chat = () => {}) {
  let socket!: Socket;
  const served = await serve((given) => handler((socket = given)), options);
  const peer = await dial(served.host);
  peer.ws.pause();
  return { ...served, peer, socket, stream: socket.req.socket };
}

/** Sends until the operating system takes no more. */
async function fillNetwork({ send, req }: Socket) {
  let count = 0;
  for (; !req.socket.writableLength; count++) {
    send('any', 'x'.repeat(50_000));
    await nextTurn();
  }
  return count;
}

/** A route with a schema that never answers. */
const stuck = { stuck: z.number().refine(forever), any: z.string() };
const contract = initContract().router({
  feed: { type: 'websocket', path: '/', clientMessages: stuck, serverMessages: stuck },
});

async function listen() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server;
}

describe('the server', () => {
  it('counts what each small message holds, and leaves few of them in the socket', async () => {
    const { socket, stream, errors } = await stalled({ maxBufferedBytes: 1_000_000 });
    await fillNetwork(socket);
    const before = stream.writableLength;
    let count = 0;
    let most = 0;
    for (; !stream.destroyed; count++) {
      socket.send('any', 1);
      most = Math.max(most, stream.writableLength);
    }
    expect(count).toBeLessThan(10_000);
    expect(most - before).toBeLessThan(10_000);
    await socket.drained();
    expect(errors).toEqual([]);
  });

  it('sends all that it has queued, in order, when the peer reads again', async () => {
    const { socket, peer } = await stalled();
    const large = await fillNetwork(socket);
    const numbers = Array.from({ length: 20_000 }, (_, n) => n);
    for (const n of numbers) socket.send('any', n);
    socket.close(4000);
    peer.ws.resume();
    expect(await peer.closed).toBe(4000);
    expect(peer.frames.slice(large).map(({ data }) => data)).toEqual(numbers);
  });

  it.each(['stuck', 'any'] as const)(
    'counts "%s" messages behind a schema that hangs',
    async (event) => {
      const server = await listen();
      let count = 0;
      attachSockets(
        server,
        contract,
        {
          async feed({ send, signal }) {
            send('stuck', 0);
            for (; !signal.aborted; count++) {
              if (event === 'stuck') send(event, count);
              else send(event, 'x'.repeat(2000));
              await nextTurn();
            }
          },
        },
        { maxBufferedBytes: 200_000 },
      );
      await once(
        new WebSocket(`ws://${hostOf(server)}`).on('error', () => {}),
        'close',
      );
      expect(count).toBeLessThan(150);
    },
  );

  it('takes a burst of messages whose schema only may be asynchronous', async () => {
    const { host } = await serve(({ send, close }) => {
      for (let count = 0; count < 10_000; count++) send('length', { text: 'x' });
      close();
    });
    const { closed, frames } = await dial(host);
    expect([await closed, frames.length]).toEqual([1000, 10_000]);
  });

  it.each<[string, (ws: WebSocket) => void]>([
    ['error replies', (ws) => ws.send('{')],
    ['pongs', (ws) => ws.ping()],
  ])('drops a peer that does not read its %s', async (_name, provoke) => {
    const { socket, stream, peer, errors } = await stalled({ maxBufferedBytes: 55_000 }, echo);
    await fillNetwork(socket);
    peer.ws.on('error', () => {});
    // Fewer than recent versions of `ws` would drop it for by themselves.
    for (let count = 0; count < 50; count++) provoke(peer.ws);
    await until(() => stream.destroyed);
    expect(errors).toEqual([]);
  });

  it.each([100, 2000])('looks for few more than %i issues in a message', async (issues) => {
    const server = await listen();
    const describeIssue = vi.fn(() => 'Not a number');
    const clientMessages = { list: z.array(z.number({ error: describeIssue })) };
    const feed = { ...contract.feed, clientMessages };
    const sockets = attachSockets(server, { feed }, { feed() {} }, { limits: { issues } });
    onTestFinished(() => sockets.close());
    const { send, frames } = await dial(hostOf(server), '/');
    send('list', Array(200_000).fill('x'));
    const { data } = await until(() => frames[0]);
    expect(data.issues).toHaveLength(issues);
    expect(describeIssue.mock.calls.length).toBeLessThan(10_000);
  });

  it('keeps one promise for all who wait until it has drained', async () => {
    const { socket, peer } = await stalled();
    await fillNetwork(socket);
    const drained = socket.drained();
    expect(socket.drained()).toBe(drained);
    peer.ws.terminate();
    await drained;
  });

  it('drops a peer that does not read the messages before a close', async () => {
    const { socket, stream } = await stalled();
    await fillNetwork(socket);
    socket.send('any', 'x'.repeat(50_000));
    socket.send('any', 1);
    vi.useFakeTimers({ toFake: ['setTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    socket.close();
    vi.advanceTimersByTime(30_000);
    expect(stream.destroyed).toBe(true);
  });

  it('stops reading while listeners hold too much, and goes on when they finish', async () => {
    const running: (() => void)[] = [];
    const { stream, peer } = await stalled({}, ({ on }) =>
      on('any', () => new Promise<void>((finish) => running.push(finish))),
    );
    for (let count = 0; count < 100; count++) peer.send('any', 'x'.repeat(100_000));
    await until(() => stream.isPaused());
    expect(running.length).toBeLessThan(50);
    await until(() => (running.forEach((finish) => finish()), running.length === 100));
  });

  it('stops reading while messages wait behind a schema that hangs', async () => {
    const server = await listen();
    const accepted = once(server, 'connection');
    const sockets = attachSockets(server, contract, { feed() {} });
    onTestFinished(() => sockets.close());
    const { send } = await dial(hostOf(server), '/');
    const [stream] = await accepted;
    send('stuck', 0);
    for (let count = 0; count < 100; count++) send('any', 'x'.repeat(50_000));
    await until(() => stream.isPaused());
    expect(stream.bytesRead).toBeLessThan(1_500_000);
  });
});

describe('the client', () => {
  function open(baseUrl: string, options: Partial<SocketClientOptions>) {
    const socket = initSocketClient(contract, { baseUrl, WebSocket, ...options }).feed.connect();
    const errors: Error[] = [];
    socket.onError((error) => errors.push(error));
    onTestFinished(() => socket.close());
    return { socket, errors };
  }

  it('bounds the size of its queue, and has room again once that has left', async () => {
    const { socket } = connect((await serve(() => {})).host, { maxBufferedBytes: 25_000 });
    const send = () => socket.send('any', 'x'.repeat(10_000));
    for (let count = 0; count < 3; count++) send();
    expect(send).toThrow('more than 25000 bytes waiting');
    await until(() => socket.state === 'open');
    await vi.waitFor(send);
  });

  it.each<[string, (socket: any) => void]>([
    ['a schema that hangs', (socket) => socket.send('stuck', 1)],
    ['a server that does not read', (socket) => socket.send('any', 'x'.repeat(50_000))],
  ])('bounds what waits for %s', async (_name, send) => {
    const server = await listen();
    new WebSocketServer({ server }).on('connection', (ws) => {
      ws.pause();
      onTestFinished(() => ws.terminate());
    });
    const { socket } = open(`ws://${hostOf(server)}`, {
      maxBufferedBytes: 100_000,
      reconnect: false,
    });
    await until(() => socket.state === 'open');
    expect(() => {
      for (let count = 0; count < 1000; count++) send(socket);
    }).toThrow('bytes waiting to be sent');
  });

  it('leaves a server that sends faster than it can check', async () => {
    const server = await listen();
    const left = new Promise((resolve) =>
      new WebSocketServer({ server }).on('connection', (ws) => {
        for (let count = 0; count < 100; count++) ws.send('{"event":"stuck","data":1}');
        ws.on('close', resolve);
      }),
    );
    const { errors } = open(`ws://${hostOf(server)}`, {
      maxBufferedBytes: 100_000,
      reconnect: false,
    });
    await left;
    expect(errors).toMatchObject([{ message: '/ sends faster than its messages can be checked' }]);
  });
});
