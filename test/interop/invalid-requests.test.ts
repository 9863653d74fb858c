import * as tsRest from '@ts-rest/express';
import * as tenon from 'tenon-rest/express';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { z as zOld } from 'zod3-old';
import { serve } from './shop';

const routeOf = (z: any, headers: unknown) => ({
  method: 'POST',
  path: '/:id',
  pathParams: z.object({ id: z.string().min(2) }),
  headers,
  query: z.object({ sort: z.string() }),
  body: z.object({
    sku: z.string().regex(/^\d+$/),
    tags: z.array(z.string()).max(1),
    size: z.union([z.number(), z.object({ width: z.number() })]),
  }),
  responses: {},
});

const INVALID = { sku: 'x', tags: [1, 'b'], size: { width: true } };
const key = { 'x-key': 'k' };
const requests = [
  ['every part', '/1', {}],
  ['headers first', '/12', {}],
  ['query first', '/12', key],
  ['the body alone', '/12?sort=a', key],
] as const;

/** The replies of ts-rest and of Tenon to one invalid request. */
const repliesTo = (route: object, mode: string, path: string, headers: object) =>
  Promise.all(
    [tsRest, tenon].map(async ({ createExpressEndpoints }) => {
      const options = { requestValidationErrorHandler: mode };
      const url = await serve(createExpressEndpoints, { route }, options, { route: () => {} });
      const reply = await fetch(url + path, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...headers },
        body: JSON.stringify(INVALID),
      });
      expect(reply.status).toBe(400);
      return { type: reply.headers.get('content-type'), body: await reply.json() };
    }),
  );

describe.each(['default', 'combined'])('the %s 400', (mode) => {
  describe.each([
    ['Zod 3.22', routeOf(zOld, zOld.object({ 'x-key': zOld.string() }))],
    ['Zod 4', routeOf(z, { 'x-key': z.string() })],
  ])('with %s', (_name, route) => {
    it.each(requests)("equals ts-rest's: %s", async (_parts, path, headers) => {
      const [theirs, ours] = await repliesTo(route, mode, path, headers);
      expect(ours).toEqual(theirs);
    });
  });
});

it("keeps 3.52's name for the error of a later Zod 3, with the same issues", async () => {
  const [theirs, ours] = await repliesTo(routeOf(z3, undefined), 'default', '/12?sort=a', {});
  expect(theirs!.body.name).toBe('ValidationError');
  expect(ours!.body).toEqual({ ...theirs!.body, name: 'ZodError' });
});

it("leaves out the input that ts-rest echoes in Valibot's issues", async () => {
  const route = {
    method: 'POST',
    path: '/',
    body: v.object({ absent: v.string() }),
    responses: {},
  };
  const [theirs, ours] = await repliesTo(route, 'default', '/', {});
  expect(theirs!.body.issues[0].path[0].input).toEqual(INVALID);
  expect(theirs!.body).toMatchObject(ours!.body);
  expect(ours!.body.issues).toMatchObject([{ path: [{ key: 'absent' }] }]);
  expect(JSON.stringify(ours!.body)).not.toContain('sku');
});
