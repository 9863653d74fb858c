// The policies' part of the conformance suite. Their finer rules are tested beside their source.
import { randomUUID } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { describe, expect, it } from 'vitest';
import type { Subject } from '../conformance/subject';
import { eventually } from '../conformance/target';
import { ORIGIN, WEBHOOK_SECRET } from './app';

const JSON_TYPE = { 'content-type': 'application/json' };

/** Everything of a reply but what belongs to one delivery of it. */
async function wireOf(pending: Promise<Response>) {
  const response = await pending;
  const headers = [...response.headers].filter(
    ([name]) => !['date', 'x-request-id'].includes(name),
  );
  const body = Buffer.from(await response.arrayBuffer()).toString('hex');
  return { status: response.status, headers, body };
}

export function policies({ main, lacks }: Subject) {
  const call = (path: string, init?: RequestInit) => fetch(`${main.url}/policies${path}`, init);
  const statusOf = async (pending: Promise<Response>) => (await wireOf(pending)).status;
  const order = (id: string, body: object, headers = {}, init: RequestInit = {}, query = '') =>
    call(`/orders/${id}${query}`, {
      method: 'POST',
      headers: { ...JSON_TYPE, 'idempotency-key': `"${id}"`, ...headers },
      body: JSON.stringify(body),
      ...init,
    });

  describe('policies', () => {
    it.each([
      ['json', 201],
      ['text', 200],
      ['bytes', 202],
      ['blob', 202],
      ['empty', 204],
      ['failure', 503],
    ])('replays a reply of %s to the byte', async (reply, status) => {
      const id = randomUUID();
      const first = await wireOf(order(id, { reply }));
      expect(first.status).toBe(status);
      expect(first.headers.filter(([name]) => name === 'set-cookie')).toHaveLength(2);
      expect(await wireOf(order(id, { reply }, { 'idempotency-key': id }))).toEqual(first);
      expect(await main.journal(id)).toEqual(['ran']);
    });

    it.each(['stream', 'large'])(
      'does not run again for a %s reply, which it cannot keep',
      async (reply) => {
        const id = randomUUID();
        expect((await wireOf(order(id, { reply }))).body).toHaveLength(
          reply === 'large' ? 7200 : 600,
        );
        expect(await statusOf(order(id, { reply }))).toBe(410);
        expect(await main.journal(id)).toEqual(['ran']);
      },
    );

    it('refuses a key that comes with another body, query or path, but not another caller', async () => {
      const id = randomUUID();
      const body = { reply: 'json' };
      await wireOf(order(id, body));
      const refused = await order(id, { reply: 'text' });
      expect(refused.headers.get('content-type')).toContain('application/problem+json');
      expect(await refused.json()).toMatchObject({ status: 422, errors: [{ in: 'header' }] });
      expect(await statusOf(order(id, body, {}, {}, '?a=1'))).toBe(422);
      expect(await statusOf(order('other', body, { 'idempotency-key': id }))).toBe(422);
      expect(await statusOf(order(id, body, { authorization: 'Bearer another' }))).toBe(201);
      expect(await main.journal(id)).toEqual(['ran', 'ran']);
    });

    it("tells uploads apart by their files, not by the form's boundary", async () => {
      const id = randomUUID();
      const upload = (text: string) => {
        const body = new FormData();
        body.set('file', new File([text], 'a.txt'));
        return call(`/uploads/${id}`, { method: 'POST', headers: { 'idempotency-key': id }, body });
      };
      expect(await (await upload('one')).json()).toBe('one');
      expect(await (await upload('one')).json()).toBe('one');
      expect(await statusOf(upload('two'))).toBe(422);
      expect(await main.journal(id)).toEqual(['ran']);
    });

    it('answers 409 while a request runs, and keeps its reply though its client has left', async () => {
      const id = randomUUID();
      const body = { reply: 'json', waits: true };
      const client = new AbortController();
      const left = order(id, body, {}, { signal: client.signal }).catch(() => {});
      await main.expectJournal(id, ['ran']);
      client.abort();
      await left;
      expect(await statusOf(order(id, body))).toBe(409);
      await main.openGate(id);
      await eventually(async () => expect(await statusOf(order(id, body))).toBe(201));
      expect(await main.journal(id)).toEqual(['ran']);
    });

    it('frees a key after an invalid request, and after a handler throws', async () => {
      const id = randomUUID();
      expect(await statusOf(order(id, { reply: 'none such' }))).toBe(400);
      expect(await statusOf(order(id, { reply: 'json', throws: true }))).toBe(500);
      expect(await statusOf(order(id, { reply: 'json' }))).toBe(201);
    });

    it('applies two limits, and lists both', async () => {
      const path = `/by-key/${randomUUID()}`;
      const { headers } = await call(path);
      expect(headers.get('ratelimit-policy')).toBe('"burst";q=2;w=600, "50-in-3600s";q=50;w=3600');
      expect(headers.get('ratelimit')).toBe('"burst";r=1;t=600, "50-in-3600s";r=49;t=3600');
      expect(await statusOf(call(path))).toBe(200);
      const refused = await call(path, { headers: { origin: ORIGIN } });
      expect(await refused.json()).toMatchObject({ status: 429, 'violated-policies': ['burst'] });
      expect(refused.headers.get('ratelimit')).toBe(
        `"burst";r=0;t=${refused.headers.get('retry-after')}`,
      );
      expect(refused.headers.get('access-control-allow-origin')).toBe(ORIGIN);
    });

    it("counts by the peer's address whatever the headers claim, or fails where there is none", async () => {
      const ask = (claim: string) => call('/by-peer', { headers: { 'x-forwarded-for': claim } });
      if (lacks('peer address')) return expect(await statusOf(ask('192.0.2.1'))).toBe(500);
      const remaining = async (claim: string) =>
        Number(/r=(\d+)/.exec((await ask(claim)).headers.get('ratelimit')!)![1]);
      expect((await remaining('192.0.2.1')) - (await remaining('192.0.2.2'))).toBe(1);
    });

    it.each([200, 500])('sends the CORS, id and deprecation headers with a %i', async (status) => {
      const headers = { origin: ORIGIN, 'x-request-id': 'abc-1' };
      const response = await call(`/old?throws=${status === 500}`, { headers });
      expect(response.status).toBe(status);
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'access-control-allow-origin': ORIGIN,
        'access-control-allow-credentials': 'true',
        vary: expect.stringContaining('Origin'),
        'x-request-id': 'abc-1',
        deprecation: '@1688169599',
        sunset: 'Sun, 30 Jun 2024 23:59:59 GMT',
        link: '<https://docs.example/old>; rel="deprecation"',
      });
    });

    it.skipIf(lacks('preflight'))(
      'answers a preflight, and grants only listed origins',
      async () => {
        const ask = (origin: string) =>
          call('/notes/1', {
            method: 'OPTIONS',
            headers: {
              origin,
              'access-control-request-method': 'PUT',
              'access-control-request-headers': 'if-match',
            },
          });
        const granted = await ask(ORIGIN);
        expect(granted.status).toBe(204);
        expect(Object.fromEntries(granted.headers)).toMatchObject({
          'access-control-allow-origin': ORIGIN,
          'access-control-allow-methods': 'PUT',
          'access-control-allow-headers': 'if-match',
        });
        expect(
          (await ask('https://other.example')).headers.has('access-control-allow-origin'),
        ).toBe(false);
      },
    );

    it('answers 304 to the weak tag of a body, for GET and HEAD', async () => {
      const tag = (await call('/list')).headers.get('etag')!;
      expect(tag).toMatch(/^W\/"[\w-]+"$/);
      for (const method of ['GET', 'HEAD']) {
        const response = await call('/list', {
          method,
          headers: { 'if-none-match': `"a,b", ${tag}` },
        });
        expect([response.status, response.headers.get('etag'), await response.text()]).toEqual([
          304,
          tag,
          '',
        ]);
      }
    });

    it('lets a write through only with the current version', async () => {
      const path = `/notes/${randomUUID()}`;
      const put = (headers = {}) =>
        statusOf(call(path, { method: 'PUT', headers: { ...JSON_TYPE, ...headers }, body: '{}' }));
      const tag = (await call(path)).headers.get('etag')!;
      const unchanged = await call(path, { headers: { 'if-none-match': tag } });
      expect([tag, unchanged.status, unchanged.headers.get('cache-control')]).toEqual([
        '"1"',
        304,
        'no-cache',
      ]);
      expect(await put()).toBe(428);
      expect(await put({ 'if-match': `W/${tag}` })).toBe(412);
      expect(await put({ 'if-match': tag })).toBe(204);
      expect(await put({ 'if-match': tag })).toBe(412);
    });

    it('verifies a webhook over its bytes, or fails where a parser has taken them', async () => {
      const id = randomUUID();
      const body = '{ "n":  1.0, "é": "" }';
      const now = new Date();
      const headers = {
        ...JSON_TYPE,
        'webhook-id': id,
        'webhook-timestamp': `${Math.floor(now.getTime() / 1000)}`,
        'webhook-signature': new Webhook(WEBHOOK_SECRET).sign(id, now, body),
      };
      const deliver = (sent: string) =>
        statusOf(call('/hooks', { method: 'POST', headers, body: sent }));
      if (lacks('raw body')) return expect(await deliver(body)).toBe(500);
      expect(await deliver(JSON.stringify(JSON.parse(body)))).toBe(401);
      expect([await deliver(body), await deliver(body)]).toEqual([200, 200]);
      expect(await main.journal(id)).toEqual(['ran']);
    });

    it('pages by cursor, and refuses one that has been changed', async () => {
      const pages = [await (await call('/list')).json()];
      while (pages.at(-1).nextCursor) {
        pages.push(await (await call(`/list?cursor=${pages.at(-1).nextCursor}`)).json());
      }
      expect(pages.map(({ items }) => items)).toEqual([[1, 2], [3, 4], [5]]);
      const forged = `${pages[0].nextCursor.split('.')[0]}.${pages[1].nextCursor.split('.')[1]}`;
      expect(await (await call(`/list?cursor=${forged}`)).json()).toMatchObject({
        status: 400,
        detail: 'The cursor is not valid',
      });
    });
  });
}
