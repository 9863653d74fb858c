import { once } from 'node:events';
import { connect as connectTcp, type Socket } from 'node:net';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it, onTestFinished, vi } from 'vitest';
import { dial, echo, serve, until } from './test/harness';

const handshake = (target = '/rooms/1', more = '') =>
  `GET ${target} HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n` +
  `Sec-WebSocket-Version: 13\r\nSec-WebSocket-Key: ${btoa('0123456789abcdef')}\r\n${more}\r\n`;

/** A connection that writes any bytes. */
function raw(host: string, ...chunks: (string | Uint8Array)[]) {
  const socket = connectTcp(Number(host.split(':')[1]), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  let received = '';
  socket.on('data', (chunk) => (received += chunk));
  for (const chunk of chunks) socket.write(chunk);
  const closed = new Promise((resolve) => socket.on('close', resolve));
  return { socket, closed, received: () => received };
}

async function expectAlive(host: string) {
  const { send, frames } = await dial(host);
  send('any', 1);
  expect(await until(() => frames[0])).toEqual({ event: 'any', data: 1 });
}

it('reports nothing of bytes that are no frames, or of odd request targets', async () => {
  const { host, errors } = await serve(echo);
  const noise = fc.sample(fc.uint8Array({ minLength: 2, maxLength: 40 }), { seed: 1, numRuns: 50 });
  const targets = [
    '*',
    '//',
    '/%',
    '/rooms/%E0',
    '/rooms/1?%',
    'http://',
    '/rooms/1?a[[',
    '/rooms/1#?',
  ];
  const peers = [
    ...noise.map((bytes) => raw(host, handshake(), bytes)),
    ...targets.map((target) => raw(host, handshake(target))),
    raw(host, handshake('/rooms/1', 'Sec-WebSocket-Protocol: ,,\r\n')),
    raw(host, handshake('/rooms/x', 'Sec-WebSocket-Protocol: ,tenon.v1.refused\r\n')),
    raw(host, handshake('/rooms/1', 'Origin: null\r\n')),
  ];
  for (const { socket } of peers) socket.end();
  await Promise.all(peers.map(({ closed }) => closed));
  await expectAlive(host);
  expect(errors).toEqual([]);
});

it('reports nothing of a reset, even when it ends work that was given the signal', async () => {
  const ended = vi.fn();
  const { host, errors } = await serve(({ on, send, signal }) => {
    on('any', () => sleep(1e6, undefined, { signal }).finally(ended));
    on('error', async () => {
      await once(signal, 'abort');
      send('any', 1);
      ended();
      signal.throwIfAborted();
    });
    on('say', (data) => send('say', data));
  });
  const { ws, send, frames } = await dial(host);
  send('any');
  send('error', '');
  send('say', { text: 'listening' });
  await until(() => frames[0]);
  (ws as unknown as { _socket: Socket })._socket.resetAndDestroy();
  await until(() => ended.mock.calls.length === 2);
  await nextTurn();
  expect(errors).toEqual([]);
});

it('reads little while authorize runs, and reports nothing if the peer has gone by its end', async () => {
  let stream!: Socket;
  let accept!: (verdict: boolean) => void;
  const { host, errors, sockets } = await serve(echo, {
    authorize: ({ req }) => ((stream = req.socket), new Promise((resolve) => (accept = resolve))),
    handshakeTimeoutMs: 60_000,
  });
  const { socket } = raw(host, handshake(), Buffer.alloc(20_000_000));
  await until(() => stream?.readableLength >= stream?.readableHighWaterMark);
  for (let turn = 0; turn < 50; turn++) await nextTurn();
  expect(stream.bytesRead).toBeLessThan(300_000);
  socket.resetAndDestroy();
  accept(true);
  await until(() => stream.destroyed && sockets.size === 0);
  expect(errors).toEqual([]);
});

it('lives through upgrades that are pipelined behind a request', async () => {
  const { host, errors } = await serve(echo);
  const plain = 'GET / HTTP/1.1\r\nHost: a\r\n\r\n';
  const h2c = 'GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: h2c\r\n\r\n';
  const peers = [plain + h2c + plain, h2c.repeat(1000), plain + handshake(), h2c + handshake()].map(
    (text) => raw(host, text),
  );
  await until(() => peers.every(({ received }) => received()));
  for (const { socket } of peers) socket.resetAndDestroy();
  await expectAlive(host);
  expect(errors).toEqual([]);
});

it('does not pass on a request whose headers Node has cut short', async () => {
  const { host, server } = await serve(echo);
  const served = vi.fn();
  server.on('request', served);
  const body = 'GET /inner HTTP/1.1\r\nHost: a\r\n\r\n';
  const { closed, received } = raw(
    host,
    `POST / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: h2c\r\n${'a:\r\n'.repeat(1100)}Content-Length: ${body.length}\r\n\r\n${body}`,
  );
  await closed;
  expect(received()).toContain('HTTP/1.1 431');
  expect(served).not.toHaveBeenCalled();
});
