import { attachSockets } from 'tenon-rest/ws';
import { expect, it, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { connect, contract, dial, echo, serve, until } from './test/harness';

it('queues until it is open, keeps the order, and restores dates', async () => {
  const { socket } = connect((await serve(echo)).host);
  const got: unknown[] = [];
  for (const event of ['slow', 'say', '__proto__', 'error'] as const)
    socket.on(event, (data) => got.push(data));
  socket.on('say', () => got.push('removed'))();
  socket.send('slow', 0);
  socket.send('say', { text: 'x', at: new Date(5) });
  socket.send('__proto__', 'a');
  socket.send('error', 'b');
  await until(() => got.length === 4);
  expect(got).toEqual([0, { text: 'x', at: new Date(5) }, 'a', 'b']);
});

it('refuses to send a bad message, or more than its queue holds', async () => {
  const { socket, errors } = connect((await serve(echo)).host, { maxQueued: 2 });
  expect(() => socket.send('say', { text: '' })).toThrow(
    'client message "say" of /rooms/:room is not valid',
  );
  expect(() => socket.send('nope' as any, 1)).toThrow('has no client message "nope"');
  socket.send('slow', -2);
  socket.send('any', 1);
  expect(() => socket.send('any', 2)).toThrow('queue of 2 messages is full');
  expect(await until(() => errors[0])).toMatchObject({ name: 'SocketError', event: 'slow' });
});

it("reports a server's bad messages, and lives", async () => {
  const { server, host } = await serve(echo);
  const frames = [
    '{',
    '{"event":"say","data":1}',
    '{"event":"$error","data":{"message":"No"}}',
    '{"event":"any"}',
  ];
  new WebSocketServer({ server, path: '/raw/rooms/1' }).on('connection', (ws) =>
    frames.forEach((frame) => ws.send(frame)),
  );
  const { socket, errors } = connect(`${host}/raw`);
  await new Promise((resolve) => socket.on('any', resolve));
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('must be JSON'),
    expect.stringContaining('"say"'),
    'No',
  ]);
});

it('reconnects after a restart, with fresh arguments and what was sent meanwhile', async () => {
  const { host, server, sockets } = await serve(echo);
  let token = 'old';
  const { socket, closures } = connect(host, { reconnect: { baseMs: 20 } }, () => ({
    params: { room: 1 },
    headers: { 'x-level': 2 },
    query: { token },
  }));
  await until(() => socket.state === 'open');
  token = 'new';
  const seen: unknown[] = [];
  attachSockets(server, contract, {
    chat: ({ on, query, headers }) =>
      on('any', (data) => seen.push(query.token, headers['x-level'], data)),
  });
  socket.onClose(({ reconnecting }) => reconnecting && socket.send('any', 'queued'));
  await sockets.close();
  await until(() => seen.length);
  expect(seen).toEqual(['new', 2, 'queued']);
  expect(closures).toMatchObject([{ code: 1001, reconnecting: true }]);
});

it.each([undefined, []])(
  'does not come back after a refusal (protocols: %j)',
  async (protocols) => {
    const { host } = await serve(echo, { authorize: () => ({ status: 401 }) });
    const { socket, errors, closures } = connect(host, { protocols });
    const opened = vi.fn();
    socket.onOpen(opened);
    socket.send('any', 1);
    await until(() => closures[0]);
    expect(closures).toMatchObject([{ code: 4401, reconnecting: false }]);
    expect(errors).toMatchObject([
      { status: 401 },
      { message: '/rooms/:room closed with 1 of its messages unsent' },
    ]);
    expect(opened).not.toHaveBeenCalled();
    expect(() => socket.send('any', 1)).toThrow('is closed');
  },
);

it('tries again after a 503, as often as it is told', async () => {
  const { host } = await serve(echo, { authorize: () => ({ status: 503 }) });
  const { socket, closures } = connect(host, { reconnect: { baseMs: 1, retries: 2 } });
  await until(() => socket.state === 'closed');
  expect(closures.map(({ reconnecting }) => reconnecting)).toEqual([true, true, false]);
});

it("does not come back after the handler's close", async () => {
  const { closures } = connect((await serve(({ close }) => close())).host);
  expect(await until(() => closures[0])).toEqual({ code: 1000, reason: '', reconnecting: false });
});

it('closes for good in any state', async () => {
  const seen: unknown[] = [];
  const { host } = await serve(({ on, params, close }) =>
    params.room === 2 ? close(1012) : on('slow', (n) => seen.push(n)),
  );
  const early = connect(host);
  early.socket.close();
  const waiting = connect(
    host,
    { reconnect: { baseMs: 1e6, maxMs: 1e6 } },
    { params: { room: 2 } },
  );
  const open = connect(host);
  await until(() => waiting.closures[0] && open.socket.state === 'open');
  expect(() => open.socket.close(1001)).toThrow('close code');
  open.socket.send('slow', 0);
  for (const { socket } of [waiting, open]) socket.close();
  await until(() => open.closures[0] && seen.length);
  const last = { code: 1000, reason: '', reconnecting: false };
  expect([early.closures, waiting.closures.slice(1), open.closures]).toEqual([
    [last],
    [last],
    [last],
  ]);
  expect([...early.errors, ...open.errors]).toEqual([]);
});

it('names mistakes in its options', ({ onTestFinished }) => {
  vi.stubGlobal('WebSocket', undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(() => connect('', { WebSocket: undefined })).toThrow('no global WebSocket');
  expect(() => connect('', { baseUrl: '/api' })).toThrow('baseUrl must start with');
  expect(() => connect('', { reconnect: { baseMs: -1 } })).toThrow('reconnect.baseMs');
});

it('sends no undeclared field of an entity, from either side', async () => {
  class Entity {
    text = 'hello';
    secret = 'x';
  }
  const { host, server } = await serve(({ send }) => send('say', new Entity()));
  expect(await dial(host).then(({ frames }) => until(() => frames[0]))).toEqual({
    event: 'say',
    data: { text: 'hello' },
  });
  const frame = new Promise((resolve) =>
    new WebSocketServer({ server, path: '/raw/rooms/1' }).on('connection', (ws) =>
      ws.on('message', resolve),
    ),
  );
  connect(`${host}/raw`).socket.send('say', new Entity());
  expect(`${await frame}`).toBe('{"event":"say","data":{"text":"hello"}}');
});
