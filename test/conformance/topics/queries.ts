import { describe, expect, it } from 'vitest';
import type { Subject } from '../subject';
import { expectSeen } from '../target';

export function queries({ main, lacks }: Subject) {
  describe('queries', () => {
    it('carries every kind of value, at any depth', () => {
      const query = {
        text: ' a+b&c=d%20é ',
        number: -1.5e21,
        big: 2n ** 70n,
        flag: false,
        day: new Date('2030-01-02T03:04:05.678Z'),
        nullable: null,
        filter: { min: 0, rows: [{ on: true }, { on: false }] },
      };
      return expectSeen(main.client.queries.scalars({ query }), query);
    });

    it.each([
      ['text=12&either=12', { text: '12', either: '12' }],
      ['text=a+b%2Bc', { text: 'a b+c' }],
      ['length=12345', { length: 5 }],
      ['flag=TRUE', { flag: true }],
      ['text=&number=&nullable=', { text: '', nullable: null }],
      ['unknown=1', {}],
    ])('coerces %s by the schema', (search, seen) =>
      expectSeen(main.raw(`/queries/scalars?${search}`), seen),
    );

    it.each(['number=12px', 'flag=yes', 'day=soon', 'big=1.5'])('refuses %s', async (search) =>
      expect((await main.raw(`/queries/scalars?${search}`)).status).toBe(400),
    );

    it.each(['ids[0]=1&ids[1]=2', 'ids%5B1%5D=2&ids%5B0%5D=1', 'ids=1&ids=2', 'ids[]=1&ids[]=2'])(
      'reads the array %s, and an absent one as empty',
      (search) => expectSeen(main.raw(`/queries/brackets?${search}`), { ids: [1, 2], tags: [] }),
    );

    it.skipIf(lacks('raw query'))('refuses a broken escape', async () => {
      expect((await main.raw('/queries/scalars?text=%E0%A4%A')).status).toBe(400);
    });

    it('makes an array of one value', () =>
      expectSeen(main.raw('/queries/brackets?tags=a,b'), { ids: [], tags: ['a,b'] }));

    it.each(['brackets', 'repeat', 'comma'] as const)(
      'keeps long arrays in the %s format',
      (name) => {
        const query = {
          tags: ['a b', 'é&'],
          ids: Array.from({ length: 300 }, (_, index) => index),
        };
        return expectSeen(main.client.queries[name]({ query }), query);
      },
    );

    it('splits a comma list only on a route that asks for it', () =>
      expectSeen(main.raw('/queries/comma?ids=1,2&tags=a'), { ids: [1, 2], tags: ['a'] }));

    it('gives the structure as text where there is no schema', () =>
      expectSeen(main.client.queries.untyped({ query: { a: [1], f: { min: true }, 'x.y': 2 } }), {
        a: ['1'],
        f: { min: 'true' },
        'x.y': '2',
      }));

    it.each(['awaited', 'awaitedZod3'] as const)(
      'awaits an asynchronous check: %s',
      async (name) => {
        const call = main.client.queries[name];
        await expectSeen(call({ query: { name: 'free' } }), { name: 'free' });
        const { status, body } = await call({ query: { name: 'taken' } });
        expect([status, JSON.stringify(body)]).toEqual([400, expect.stringContaining('Taken')]);
      },
    );
  });

  describe.each(['object', 'record', 'zod3', 'valibot'] as const)('headers: %s', (form) => {
    it('matches in any case, coerces, and keeps those that are not declared', () => {
      const headers = { 'X-COUNT': '3', 'X-Base': 'true', 'x-other': '4' };
      const seen = { 'x-count': 3, 'x-base': true, 'x-other': '4' };
      return expectSeen(main.raw(`/headers/${form}`, { headers }), seen);
    });

    it('carries what the client sends', () => {
      const headers = { 'x-count': 0, 'x-base': false };
      return expectSeen(main.client.headers[form]({ headers }), headers);
    });

    it("enforces the route's and the router's", async () => {
      for (const headers of [{ 'x-count': '3' }, { 'x-base': 'true' }])
        expect((await main.raw(`/headers/${form}`, { headers })).status).toBe(400);
    });
  });
}
