import { QueryClient } from '@tanstack/query-core';
import fc from 'fast-check';
import { initClient, initContract } from 'tenon-rest';
import { cursors } from 'tenon-rest/policies';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { serve } from './test/serve';

const secret = 'sixteen letters!';
const REFUSED = { status: 400, message: 'The cursor is not valid' };
const options = { seed: 1, numRuns: 60 };

it.each([{}, { secret }])(
  'gives back any position, from text that needs no escaping (%j)',
  (settings) => {
    const list = cursors(z.any(), settings);
    const scalars = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.integer(),
      fc.bigInt(),
      fc.date({ noInvalidDate: true }),
      fc.constant(null),
    );
    return fc.assert(
      fc.asyncProperty(
        fc.oneof(scalars, fc.record({ a: scalars, b: fc.array(scalars) })),
        async (position) => {
          const cursor = await list.encode(position);
          expect(encodeURIComponent(cursor)).toBe(cursor);
          expect(await list.decode(cursor)).toEqual(position);
        },
      ),
      options,
    );
  },
);

it('refuses a signed cursor with any character changed, or with no signature', async () => {
  const list = cursors(z.number(), { secret });
  const cursor = await list.encode(12);
  const changed = [...cursor].map(
    (char, at) => cursor.slice(0, at) + (char === 'A' ? 'B' : 'A') + cursor.slice(at + 1),
  );
  for (const bad of [...changed, cursor.split('.')[0]])
    await expect(list.decode(bad)).rejects.toMatchObject(REFUSED);
});

it('refuses noise, other versions and positions that break the schema', async () => {
  const list = cursors(z.object({ at: z.date() }));
  const forged = [
    '[2,"s",{"at":"d2020-01-01"}]',
    '[1,"s",{"at":"dnever"}]',
    '[1,"s",{"at":"nx"}]',
    '[1,"s",1]',
    '{}',
  ];
  const noise = fc.sample(fc.string({ minLength: 1 }), options);
  for (const bad of [
    ...forged.map((text) => Buffer.from(text).toString('base64url')),
    ...noise,
    'A'.repeat(1e6),
    ['a'],
  ]) {
    await expect(list.decode(bad as string)).rejects.toMatchObject(REFUSED);
  }
});

it("reads an old secret's cursors, but not another list's", async () => {
  const cursor = await cursors(z.number(), { secret, name: 'posts' }).encode(1);
  expect(
    await cursors(z.number(), { secret: [`new ${secret}`, secret], name: 'posts' }).decode(cursor),
  ).toBe(1);
  await expect(cursors(z.number(), { secret, name: 'users' }).decode(cursor)).rejects.toMatchObject(
    REFUSED,
  );
});

it('refuses to start unprotected', () => {
  expect(() => cursors(z.number(), { secret: undefined })).toThrow('secret must be');
  expect(() => cursors(initContract().type<number>())).toThrow('a schema or a secret');
});

it.each([0, 3, 4])('takes an infinite query through %i rows', async (length) => {
  const rows = Array.from({ length }, (_, index) => index);
  const list = cursors(z.number());
  const route = {
    method: 'GET',
    path: '/',
    query: z.object({ cursor: z.string().optional() }),
    responses: {},
  } as const;
  const { url, handler } = await serve([route], [], async ({ query }) => {
    const after = (await list.decode(query.cursor)) ?? -1;
    return {
      status: 200,
      body: await list.page(rows.slice(after + 1, after + 4), 2, (last) => last),
    };
  });
  const client = initClient({ route }, { baseUrl: url });
  const { pages } = await new QueryClient().fetchInfiniteQuery({
    queryKey: ['rows'],
    queryFn: ({ pageParam }) => client.route({ query: { cursor: pageParam } }),
    initialPageParam: undefined,
    getNextPageParam: (last: any) => last.body.nextCursor,
    pages: 10,
  });
  expect(pages.flatMap(({ body }: any) => body.items)).toEqual(rows);
  expect(handler).toHaveBeenCalledTimes(Math.ceil(length / 2) || 1);
});
