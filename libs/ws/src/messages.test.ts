import fc from 'fast-check';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { dial, echo, serve, until, type Chat } from './test/harness';

type Socket = Parameters<Chat>[0];

it('answers each bad message with an error, and lives', async () => {
  const { host, errors } = await serve(echo);
  const { ws, send, frames } = await dial(host);
  for (const bad of [
    '{',
    'null',
    '{"event":1}',
    '['.repeat(5000) + ']'.repeat(5000),
    Buffer.from('{}'),
  ])
    ws.send(bad);
  send('constructor');
  send('say', { text: '' });
  send('error', 'mine');
  send('__proto__', 'safe');
  await until(() => frames.length === 9);
  expect(frames.slice(0, 7).map(({ event }) => event)).toEqual(Array(7).fill('$error'));
  expect(frames.slice(6)).toEqual([
    {
      event: '$error',
      data: {
        message: 'The client message "say" of /rooms/:room is not valid',
        event: 'say',
        issues: [{ path: ['text'], message: expect.any(String) }],
      },
    },
    { event: 'error', data: 'mine' },
    { event: '__proto__', data: 'safe' },
  ]);
  expect(errors).toEqual([]);
});

it('carries any JSON, and answers any text', async () => {
  const { ws, send, frames } = await dial((await serve(echo)).host);
  const values = fc
    .sample(fc.json(), { seed: 1, numRuns: 200 })
    .filter((text) => !text.includes('proto'));
  for (const text of values) send('any', JSON.parse(text));
  for (const text of fc.sample(fc.string(), { seed: 1, numRuns: 200 })) ws.send(text);
  await until(() => frames.length === values.length + 200);
  expect(frames.slice(0, values.length).map(({ data }) => JSON.stringify(data))).toEqual(values);
});

it('restores dates, and sends no key that the schema strips', async () => {
  const { host } = await serve(({ on, send }) =>
    on('say', ({ at }) => {
      send('say', { text: `${at!.getTime()}`, password: 'x' } as any);
      send('length', { text: 'abc' });
    }),
  );
  const { send, frames } = await dial(host);
  send('say', { text: 'x', at: new Date(5) });
  await until(() => frames[1]);
  expect(frames.map(({ data }) => data)).toEqual([{ text: '5' }, { text: 'abc' }]);
});

it('keeps the order under asynchronous schemas', async () => {
  const { send, frames } = await dial((await serve(echo)).host);
  const numbers = [0, 1, 2, 3, 4, 5, 6];
  for (const n of numbers) send(n % 3 === 2 ? 'any' : 'slow', n);
  await until(() => frames.length === numbers.length);
  expect(frames.map(({ data }) => data)).toEqual(numbers);
});

it('keeps messages for a handler that is slow to listen, and makes a flood wait', async () => {
  let socket!: Socket;
  const { host } = await serve((given) => ((socket = given), new Promise(() => {})));
  const { send } = await dial(host);
  const sent = Array.from({ length: 10_000 }, (_, n) => `${n}`);
  for (const text of sent) send(Number(text) % 2 ? 'any' : 'error', text);
  await until(() => socket.req.socket.isPaused());
  const got: unknown[] = [];
  socket.on('any', (data) => got.push(data));
  socket.on('error', (data) => got.push(data));
  await until(() => got.length === sent.length);
  expect(got).toEqual(sent);
});

it('delivers what a peer sent before it left, and then the close', async () => {
  const seen: unknown[] = [];
  const { host } = await serve(({ on, onClose, signal }) => {
    on('slow', (n) => seen.push(n));
    onClose((closure) => seen.push(closure, signal.aborted));
  });
  const { ws, send } = await dial(host);
  send('slow', 0);
  ws.close(4001, 'bye');
  await until(() => seen.length === 3);
  expect(seen).toEqual([0, { code: 4001, reason: 'bye' }, true]);
});

it('sends what came before close(), and delivers nothing after it', async () => {
  const late = vi.fn();
  const { host } = await serve(({ on, send, close }) => {
    on('any', () => (send('slow', 0), close(4000)));
    on('error', late);
  });
  const { send, frames, closed } = await dial(host);
  send('any');
  send('error', 'late');
  expect([await closed, frames]).toEqual([4000, [{ event: 'slow', data: 0 }]]);
  expect(late).not.toHaveBeenCalled();
});

it('closes on an oversized message', async () => {
  const { send, closed } = await dial((await serve(echo, { limits: { bodyBytes: 100 } })).host);
  send('any', 'x'.repeat(100));
  expect(await closed).toBe(1009);
});

it('reports what a handler does wrong, and throws none of it', async () => {
  let socket!: Socket;
  const { host, errors } = await serve((given) => void (socket = given));
  const { send, frames, closed } = await dial(host);
  socket.on('any', () => Promise.reject(new Error('secret')));
  send('any');
  expect(await until(() => frames[0])).toEqual({
    event: '$error',
    data: { message: 'Server Error' },
  });
  const cycle: any = {};
  cycle.self = cycle;
  socket.send('any', cycle);
  socket.send('say', { text: '' });
  socket.send('slow', -2);
  socket.on('unknown' as any, () => {});
  socket.onClose(() => JSON.parse('{'));
  socket.close(5);
  expect(await closed).toBe(1011);
  await until(() => errors.length === 7);
  expect(frames).toHaveLength(1);
});

it('closes with 1011 when the handler throws', async () => {
  const { host, errors } = await serve(() => JSON.parse('{'));
  expect(await (await dial(host)).closed).toBe(1011);
  expect(errors).toEqual([expect.any(SyntaxError)]);
});

it('drops a peer that does not answer pings, and keeps one that does', async ({
  onTestFinished,
}) => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const { host, sockets } = await serve(echo);
  const [alive, dead] = [await dial(host), await dial(host, undefined, { autoPong: false })];
  alive.ws.once('ping', () => alive.ws.ping());
  vi.advanceTimersByTime(30_000);
  await new Promise((resolve) => alive.ws.once('pong', resolve));
  vi.advanceTimersByTime(30_000);
  expect(await dead.closed).toBe(1006);
  while (sockets.size > 1) await nextTurn();
  expect(alive.ws.readyState).toBe(alive.ws.OPEN);
});

it('drops a peer that does not read', async () => {
  let socket!: Socket;
  const { host } = await serve((given) => void (socket = given), { maxBufferedBytes: 200_000 });
  (await dial(host)).ws.pause();
  let most = 0;
  while (!socket.signal.aborted) {
    socket.send('any', 'x'.repeat(50_000));
    most = Math.max(most, socket.req.socket.writableLength);
    await nextTurn();
  }
  expect(most).toBeLessThan(260_000);
});

it('lets a handler keep pace with its peer', async () => {
  const { host } = await serve(
    async ({ send, drained, close }) => {
      for (let count = 0; count < 40; count++) {
        send('any', 'x'.repeat(500_000));
        await drained();
      }
      close();
    },
    { maxBufferedBytes: 1 },
  );
  const { closed, frames } = await dial(host);
  expect([await closed, frames.length]).toEqual([1000, 40]);
});
