import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import type { Subject } from '../subject';
import { expectSeen } from '../target';

export function middleware({ main, lacks }: Subject) {
  const headers = { authorization: 'ada' };
  const count = { count: 1 };

  describe('middleware', () => {
    it('gives the handler what each step has added', () =>
      expectSeen(main.raw('/middleware/me', { headers }), { user: 'ada', order: ['outer'] }));

    it('keeps the contexts of concurrent requests apart', async () => {
      const ask = (user: string) =>
        main.raw('/middleware/me', { headers: { authorization: user } });
      await Promise.all(
        [...'abcde'].map((user) => expectSeen(ask(user), { user, order: ['outer'] })),
      );
    });

    it('leaves the routes beside it alone', () => expectSeen(main.raw('/middleware/open'), {}));

    it('answers before the request is validated or handled', async () => {
      const id = randomUUID();
      for (const body of [count, { count: 'invalid' }]) {
        const reply = await main.postJson(`/middleware/save/${id}`, body);
        expect(reply).toMatchObject({ status: 401, body: { message: 'Sign in first' } });
      }
      expect(await main.journal(id)).toEqual([]);
    });

    it.each([
      ['HEAD', '/middleware/me', [401]],
      ['GET', '/middleware/me/', [401]],
      ['GET', '/middleware/ME', [401, 404]],
      ['GET', '/middleware/%6De', [401, 404]],
    ])('cannot be avoided with %s %s', async (method, path, statuses) => {
      expect(statuses).toContain((await main.raw(path, { method })).status);
    });

    it('runs outermost first when routers are nested', () =>
      expectSeen(main.postJson('/middleware/deep', count, headers), {
        user: 'ada',
        order: ['outer', 'inner'],
      }));

    it('lets the nearest onInvalid make the reply', async () => {
      expect(await main.postJson('/middleware/save/1', {}, headers)).toMatchObject({
        status: 422,
        body: { user: 'ada', at: [['body', 'count']] },
      });
      const inner = await main.postJson('/middleware/deep', {}, headers);
      expect(inner).toMatchObject({ status: 418, body: 'inner' });
    });

    it('sees the request unvalidated, and leaves the body for the handler', async () => {
      const body = { count: 1, extra: true };
      const { seen } = (await main.postJson('/middleware/view/7?page=2&f[a]=b', body)).body;
      const { ip, ...middleware } = seen.middleware;
      expect(middleware).toEqual({
        method: 'POST',
        url: expect.stringMatching(/\/middleware\/view\/7\?page=2&f(\[a]|%5Ba%5D)=b$/),
        scheme: expect.stringMatching(/^https?$/),
        params: { id: '7' },
        query: { page: '2', f: { a: 'b' } },
        body,
        isMemoised: true,
        metadata: { role: 'admin' },
      });
      expect(seen.handler).toEqual({ params: { id: 7 }, query: { page: 2 }, body: count });
      if (!lacks('peer address')) expect(ip).toMatch(/127\.0\.0\.1$/);
    });

    it('never takes the address from a header', async () => {
      const forged = { 'x-forwarded-for': '203.0.113.9', 'x-real-ip': '203.0.113.9' };
      const { body } = await main.postJson('/middleware/view/7?page=2', count, forged);
      expect(body.seen.middleware.ip).not.toBe('203.0.113.9');
    });

    it('gets the bytes as they were sent, or fails rather than guess', async () => {
      const raw = '{ "count" :\t1.0 }\n';
      const reply = main.post('/middleware/signed', 'application/json', raw);
      if (lacks('raw body')) expect((await reply).status).toBe(500);
      else await expectSeen(reply, { raw, body: count });
    });

    it.each([
      [200, 'fine', 'application/json', '{"count":1}'],
      [400, 'fine', 'application/json', '{}'],
      [403, 'denied', 'application/json', '{"count":1}'],
      [413, 'fine', 'application/json', `{"count":1${' '.repeat(64)}}`],
      [415, 'fine', 'image/png', 'png'],
    ])('gets a %i from next(), and adds headers to it', async (status, outcome, type, body) => {
      const reply = await main.post(`/middleware/wrapped/${outcome}`, type, body);
      expect(reply).toMatchObject({ status, headers: { 'x-saw': `${status}`, 'x-early': 'set' } });
      expect(reply.headers['set-cookie']).toEqual(
        status === 200 ? ['early=1', 'late=2'] : ['early=1'],
      );
    });

    it('has its setHeader on the reply to a crash', async () => {
      const { status, headers } = await main.postJson('/middleware/wrapped/crash', count);
      expect([status, headers['x-early'], headers['set-cookie']]).toEqual([
        500,
        'set',
        ['early=1'],
      ]);
    });

    it('can replace the reply', async () => {
      expect(await main.raw('/middleware/replaced')).toMatchObject({
        status: 202,
        body: { status: 200, body: { seen: 'inside' } },
      });
    });

    it.skipIf(lacks('preflight'))('runs for a preflight, and the handler does not', async () => {
      const id = randomUUID();
      const origin = 'https://app.example';
      const reply = await main.raw(`/middleware/save/${id}`, {
        method: 'OPTIONS',
        headers: { origin, 'access-control-request-method': 'POST' },
      });
      expect([reply.status, reply.headers['access-control-allow-origin']]).toEqual([204, origin]);
      expect(await main.journal(id)).toEqual([]);
    });
  });
}
