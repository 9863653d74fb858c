import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { initContract } from 'tenon-rest';
import { attachSockets } from 'tenon-rest/ws';
import { expect, it, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { contract, dial, echo, refusalOf, serve, until } from './test/harness';

it('gives the handler coerced parts and the context', async () => {
  const handler = vi.fn();
  const { host } = await serve(handler, {
    basePath: '/:org/',
    authorize: ({ query }) => ({ context: query.token }),
  });
  await dial(host, '/a%20b/rooms/7?since=2024-01-02T00:00:00.000Z&token=t', {
    headers: { 'X-Level': '3' },
  });
  expect(handler.mock.calls[0]![0]).toMatchObject({
    params: { org: 'a b', room: 7 },
    query: { since: new Date('2024-01-02') },
    headers: { 'x-level': 3 },
    context: 't',
  });
});

it('refuses an invalid request before the upgrade', async () => {
  const authorize = vi.fn();
  const { host } = await serve(echo, { authorize });
  const issues = { issues: [expect.anything()] };
  expect(await refusalOf(host, '/rooms/x?since=y', { headers: { 'x-level': 'z' } })).toMatchObject({
    status: 400,
    body: { pathParameterErrors: issues, queryParameterErrors: issues, headerErrors: issues },
  });
  expect((await refusalOf(host, '/rooms/%E0')).status).toBe(400);
  expect(authorize).not.toHaveBeenCalled();
});

it('answers with a problem document where the router asks for one', async () => {
  const { host, server } = await serve(echo);
  attachSockets(server, initContract().router(contract, { errors: 'problem', pathPrefix: '/v2' }), {
    chat() {},
  });
  expect((await refusalOf(host, '/v2/rooms/x')).body).toMatchObject({
    status: 400,
    errors: [{ in: 'path', path: ['room'] }],
  });
  expect((await refusalOf(host, '/neither')).status).toBe(404);
});

it('refuses pages of other hosts unless they are allowed', async () => {
  const { host } = await serve(echo, {
    allowedOrigins: ['https://app.example', /^https:\/\/\w+\.test$/g],
  });
  for (const origin of [
    `http://${host}`,
    'https://app.example',
    'https://a.test',
    'https://a.test',
  ]) {
    await dial(host, undefined, { origin });
  }
  for (const origin of ['https://app.example.org', 'http://127.0.0.1:1', 'null']) {
    expect((await refusalOf(host, '/rooms/1', { origin })).status).toBe(403);
  }
});

it.each<[() => any, number, number]>([
  [() => false, 403, 0],
  [async () => ({ status: 401, message: 'Sign in' }), 401, 0],
  [() => undefined, 500, 1],
  [() => ({ status: 200, context: 1 }), 500, 1],
  [() => Promise.reject(new Error('secret')), 500, 1],
  [() => new Promise(() => {}), 503, 0],
])('lets nobody in on %s', async (authorize, status, reported) => {
  const handler = vi.fn();
  const { host, errors } = await serve(handler, { authorize, handshakeTimeoutMs: 100 });
  const refusal = await refusalOf(host, '/rooms/1');
  expect([refusal.status, errors.length]).toEqual([status, reported]);
  expect(refusal.body.message).not.toContain('secret');
  expect(handler).not.toHaveBeenCalled();
});

it('survives a peer that resets while it is being authorized', async () => {
  const verdicts: ((verdict: boolean) => void)[] = [];
  const { host, sockets } = await serve(echo, {
    authorize: () => new Promise((resolve) => verdicts.push(resolve)),
  });
  const ws = new WebSocket(`ws://${host}/rooms/1`).on('error', () => {});
  await until(() => verdicts[0]);
  const { socket } = (ws as any)._req;
  await new Promise((resolve) => socket.resetAndDestroy().on('close', resolve));
  verdicts[0]!(true);
  const next = dial(host);
  (await until(() => verdicts[1]))(true);
  await next;
  await until(() => sockets.size === 1);
});

it("leaves another listener's requests alone", async () => {
  const { host, server } = await serve(echo);
  const other = new WebSocketServer({ noServer: true });
  server.on('upgrade', (req, socket, head) => {
    if (req.url === '/other')
      setImmediate(() => other.handleUpgrade(req, socket, head, (ws) => ws.send('"hi"')));
  });
  const { frames } = await dial(host, '/other');
  expect(await until(() => frames[0])).toBe('hi');
});

it('still serves a request that offers another protocol', async () => {
  const { host } = await serve(echo);
  const headers = { connection: 'Upgrade', upgrade: 'h2c' };
  const [res] = await once(
    request(`http://${host}/rooms/1`, { method: 'POST', headers }).end('body'),
    'response',
  );
  expect(await text(res)).toBe('http body');
});

it('closes everything, a peer that does not answer too', async () => {
  const { host, sockets, server } = await serve(echo);
  const [polite, deaf] = [await dial(host), await dial(host)];
  deaf.ws.pause();
  await Promise.all([sockets.close(), sockets.close()]);
  expect([await polite.closed, sockets.size, server.listenerCount('upgrade')]).toEqual([
    1001, 0, 0,
  ]);
});

it('names mistakes at start-up', () => {
  const attach = attachSockets as any;
  const server = createServer();
  expect(() => attach(() => {}, contract, {})).toThrow('takes the Node server');
  expect(() => attach(server, contract, { health() {} })).toThrow('"health"');
  expect(() => attach(server, contract, {}, { pingIntervalMs: 0 })).toThrow('pingIntervalMs');
  expect(() => attach(server, { a: contract.chat, b: contract.chat }, { a() {}, b() {} })).toThrow(
    'the same method and path',
  );
  const reserved = { ...contract.chat, serverMessages: { $error: null } };
  expect(() => attach(server, { reserved }, { reserved() {} })).toThrow('is reserved');
});
