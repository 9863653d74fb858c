import {
  initClient,
  initContract,
  isAppRoute,
  type AppRoute,
  type AppRouteMutation,
  type AppRouter,
  type ClientInferResponses,
  type ContractPlainType,
  type FlattenAppRouter,
  type HTTPStatusCode,
  type InferHeadersInput,
  type InferHeadersOutput,
  type InitClientArgs,
  type InitClientReturn,
  type ParamsFromUrl,
  type RouterWithOptions,
  type SchemaInputOrType,
  type SchemaOutputOrType,
} from 'tenon-rest';
import { type } from 'arktype';
import * as v from 'valibot';
import { describe, expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod3';
import { z as z3old } from 'zod3-old';

const c = initContract();
const get = c.query({ method: 'GET', path: '/:id', responses: { 200: c.type<{ a: 1 }>() } });

describe('c.router', () => {
  it('keeps literals, and joins prefixes', () => {
    const api = c.router({ v2: c.router({ get }, { pathPrefix: '/v2' }) }, { pathPrefix: '/api' });
    expectTypeOf(api.v2.get).toEqualTypeOf<{
      method: 'GET';
      path: '/api/v2/:id';
      responses: { 200: ContractPlainType<{ a: 1 }> };
    }>();
    expectTypeOf<FlattenAppRouter<typeof api>>().toEqualTypeOf(api.v2.get);
  });

  it('lets a route win over its router', () => {
    const routes = c.router({
      get,
      own: { ...get, strictStatusCodes: false, metadata: { a: 'text' } },
    });
    const options = {
      strictStatusCodes: true as const,
      metadata: { a: 1, b: 1 },
      commonResponses: { 200: null, 404: null },
    };
    const api = c.router(routes, options);
    expectTypeOf(api).toEqualTypeOf<RouterWithOptions<typeof routes, typeof options>>();
    expectTypeOf(api.get.strictStatusCodes).toEqualTypeOf<true>();
    expectTypeOf(api.own.strictStatusCodes).toEqualTypeOf<false>();
    expectTypeOf(api.own.metadata).toEqualTypeOf<{ a: string; b: number }>();
    expectTypeOf(api.get.responses).toEqualTypeOf<{
      200: ContractPlainType<{ a: 1 }>;
      404: null;
    }>();
  });

  it('refuses what is not a route', () => {
    // @ts-expect-error a POST needs a body
    c.router({ a: { method: 'POST', path: '/', responses: {} } });
    // @ts-expect-error a plain object is no schema
    c.router({ a: { ...get, query: { a: 1 } } });
  });
});

describe('headers', () => {
  it('merges records, where null cancels a name in any case', () => {
    const { a: _route } = c.router(
      { a: { ...get, headers: { 'X-Key': null, Age: z.string().transform(Number).optional() } } },
      { baseHeaders: { 'x-key': z.string(), Auth: v.string() } },
    );
    expectTypeOf<InferHeadersInput<typeof _route>>().toEqualTypeOf<{
      auth: string;
      age?: string | undefined;
    }>();
    expectTypeOf<InferHeadersOutput<typeof _route>>().toEqualTypeOf<{
      auth: string;
      age: number | undefined;
    }>();
    expectTypeOf<InferHeadersInput<typeof get>>().toEqualTypeOf<undefined>();
  });

  it('merges an object schema with a plain type', () => {
    const { a: _route } = c.router(
      { a: { ...get, headers: c.type<{ B: 1 }>() } },
      { baseHeaders: z.object({ a: z.string(), b: z.string() }) },
    );
    expectTypeOf<InferHeadersInput<typeof _route>>().toEqualTypeOf<{ a: string; b: 1 }>();
  });

  it('merges two Zod 3 objects into a Zod object', () => {
    const { a } = c.router(
      { a: { ...get, headers: z3.object({ b: z3.number() }) } },
      { baseHeaders: z3.object({ A: z3.string(), b: z3.string() }) },
    );
    expectTypeOf(a.headers.parse({})).toEqualTypeOf<{ A: string; b: number }>();
    expectTypeOf<z3.infer<typeof a.headers>['A']>().toEqualTypeOf<string>();
    expectTypeOf<InferHeadersOutput<typeof a>>().toEqualTypeOf<{ a: string; b: number }>();
  });
});

it('reads both sides of every kind of slot', () => {
  const sides = <S>(_slot: S) => expectTypeOf<[SchemaInputOrType<S>, SchemaOutputOrType<S>]>();
  const length = (text: string) => text.length;
  sides(z.string().transform(length)).toEqualTypeOf<[string, number]>();
  sides(z3.string().transform(length)).toEqualTypeOf<[string, number]>();
  sides(z3old.string().transform(length)).toEqualTypeOf<[string, number]>();
  sides(mini.pipe(mini.string(), mini.transform(length))).toEqualTypeOf<[string, number]>();
  sides(v.pipe(v.string(), v.transform(length))).toEqualTypeOf<[string, number]>();
  sides(type('string').pipe(length)).toEqualTypeOf<[string, number]>();
  sides(c.type<{ a: 1 } | null>()).toEqualTypeOf<[{ a: 1 } | null, { a: 1 } | null]>();
  sides(c.type<any>()).toEqualTypeOf<[any, any]>();
  sides(c.noBody()).toEqualTypeOf<[undefined, undefined]>();
  sides(null).toEqualTypeOf<[null, null]>();
});

it('reads a path as the client and the servers do', () => {
  expectTypeOf<ParamsFromUrl<'/a/:b/:c?'>>().toEqualTypeOf<{ b: string; c?: string | undefined }>();
  expectTypeOf<ParamsFromUrl<'/:from-:to.json'>>().toEqualTypeOf<{ from: string; to: string }>();
  expectTypeOf<ParamsFromUrl<'/jobs\\:run/*'>>().toEqualTypeOf<{ '*': string }>();
  expectTypeOf<ParamsFromUrl<'/a'>>().toEqualTypeOf<{}>();
});

describe('code for any contract', () => {
  it('takes plain AppRoute and AppRouter', () => {
    const paths = (router: AppRouter): string[] =>
      Object.values(router).flatMap((node) => (isAppRoute(node) ? [node.path] : paths(node)));
    paths(c.router({} as AppRouter, { pathPrefix: '/api' }));
    expectTypeOf<ClientInferResponses<AppRoute>['status']>().toEqualTypeOf<HTTPStatusCode>();
    const client = initClient({ send: {} as AppRouteMutation }, { baseUrl: '' });
    void client.send({ body: { any: 1 }, query: { any: 1 } });
  });

  it('passes 100 routes through generic wrappers', async () => {
    type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    type Large = {
      [G in Digit as `group${G}`]: {
        [R in Digit as `route${R}`]: {
          method: 'GET';
          path: `/${G}/${R}/:id`;
          responses: { 200: ContractPlainType<[G, R]> };
        };
      };
    };
    const connect = <T extends AppRouter>(contract: T): InitClientReturn<T, InitClientArgs> =>
      initClient(contract, { baseUrl: '' });
    const underTenant = <T extends AppRouter>(contract: T) =>
      connect(c.router(contract, { pathPrefix: '/:tenant' }));
    const reply = await underTenant({} as Large).group9.route7({
      params: { tenant: 'a', id: 'b' },
    });
    if (reply.status === 200) expectTypeOf(reply.body).toEqualTypeOf<[9, 7]>();
    const statusOf = <T extends AppRoute>(response: ClientInferResponses<T>): number =>
      response.status;
    statusOf<Large['group9']['route7']>(reply);
  });

  it('builds routes from a generic schema', async () => {
    const resource = <S extends z.ZodType>(schema: S) =>
      c.router(
        { put: { method: 'PUT', path: '/', body: schema, responses: { 200: schema } } },
        { strictStatusCodes: true },
      );
    const { body } = await initClient(resource(z.number()), { baseUrl: '' }).put({ body: 1 });
    expectTypeOf(body).toEqualTypeOf<number>();
  });
});
