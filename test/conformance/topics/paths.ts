import { describe, expect, it } from 'vitest';
import type { Subject } from '../subject';
import { expectSeen } from '../target';

export function paths({ main, lacks }: Subject) {
  describe('paths', () => {
    it.each(['a b', 'a/b', '100%', '%41', '%2F', 'a+b', 'a?b#c', 'é😀', 'a;b=c', '...', ':x', '*'])(
      'carries the parameter %j, decoded once',
      (value) => expectSeen(main.client.paths.one({ params: { value } }), { value }),
    );

    it('reads a plus in a path as a plus', () =>
      expectSeen(main.raw('/paths/one/a+b'), { value: 'a+b' }));

    it.skipIf(lacks('long parameters'))('carries a long parameter', () => {
      const params = { value: 'x'.repeat(3000) };
      return expectSeen(main.client.paths.one({ params }), params);
    });

    it('coerces parameters, zero and false too, and keeps those with no schema', () => {
      const params = { id: 0, flag: false, day: new Date(0), big: 2n ** 70n, text: '007' };
      return expectSeen(main.client.paths.typed({ params }), params);
    });

    it.each([{}, { year: '2030' }, { year: '2030', month: '2' }])(
      'matches optional parameters: %j',
      (params) => expectSeen(main.client.paths.optional({ params }), params),
    );

    it('finds parameters among the text of a segment', async () => {
      await expectSeen(main.client.paths.suffixed({ params: { id: 'v1.2' } }), { id: 'v1.2' });
      await expectSeen(main.raw('/paths/range/v1-2'), { from: '1', to: '2' });
      expect((await main.raw('/paths/reports/1.xml')).status).toBe(404);
    });

    it('takes an escaped colon as text', async () => {
      await expectSeen(main.client.paths.colon(), 'colon');
      expect((await main.raw('/paths/jobs:other')).status).toBe(404);
    });

    it('gives the rest of the path to a final star', () =>
      expectSeen(main.raw('/paths/files/a/b%20c/d.txt'), { '*': 'a/b c/d.txt' }));

    it('prefers a fixed segment to a parameter that was declared first', () =>
      expectSeen(main.client.paths.fixed(), 'fixed'));

    it('serves a router that was written apart under the prefix of its new place', async () => {
      await expectSeen(main.raw('/api/login'), 'login');
      expect((await main.raw('/login')).status).toBe(404);
    });

    it('matches with a trailing slash', async () => {
      await expectSeen(main.raw('/paths/one/fixed/'), 'fixed');
      await expectSeen(main.raw('/paths/one/a/?x=1'), { value: 'a' });
    });

    it('keeps a query key apart from a parameter of the same name', () =>
      expectSeen(main.raw('/paths/one/a?value=b'), { value: 'a' }));

    it.each(['%', '%E0%A4%A', '%ff'])('refuses the broken escape %s', async (value) => {
      expect((await main.raw(`/paths/one/${value}`)).status).toBe(400);
    });

    it.each(['/nowhere', '/paths/one', '/paths/one/', '/paths/one/a/b'])(
      'has no route at %s',
      async (path) => expect((await main.raw(path)).status).toBe(404),
    );

    it.each(['/%70aths/one/a', '/paths/%66iles/a', '/paths/reports/1%2Ejson'])(
      'compares fixed text as it was sent, so that %s passes no guard on a path',
      async (path) => expect((await main.raw(path)).status).toBe(404),
    );

    it('takes a semicolon as part of a parameter', () =>
      expectSeen(main.raw('/paths/one/a;b'), { value: 'a;b' }));

    it.each(['', '.', '..'])('has a client that refuses the parameter %j', (value) =>
      expect(main.client.paths.one({ params: { value } })).rejects.toThrow(/value/),
    );
  });

  describe('methods', () => {
    it.each(['get', 'post', 'put', 'patch', 'delete', 'options'] as const)(
      'routes %s, which has no content type without a body',
      (name) => expectSeen(main.client.methods[name](), { method: name.toUpperCase(), type: null }),
    );

    it('answers HEAD from a GET route, with its headers and no body', async () => {
      const reply = await main.raw('/methods/get-only', { method: 'HEAD' });
      expect(reply).toMatchObject({ status: 200, type: 'application/json', text: '' });
      expect(reply.headers['x-route']).toBe('get');
      expect([undefined, '13']).toContain(reply.headers['content-length']);
    });

    it('prefers a HEAD route to the GET route beside it', async () => {
      const { status, body, headers } = await main.client.methods.head();
      expect([status, body, headers.get('x-route')]).toEqual([200, undefined, 'head']);
    });

    it('reads the body of a DELETE', () =>
      expectSeen(main.client.methods.deleteWithBody({ body: { id: 1 } }), { id: 1 }));

    it('does not serve a known path with another method', async () => {
      const { status, headers } = await main.raw('/methods/get-only', { method: 'PUT' });
      if (lacks('own routing')) expect([404, 405]).toContain(status);
      else expect([status, headers.allow]).toEqual([405, 'GET, HEAD']);
    });
  });
}
