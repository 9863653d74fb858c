import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { answer, echo, echoed, snapshot } from './observe';

const c = initContract();
const get = { method: 'GET', responses: echoed } as const;

export const pathsContract = c.router(
  {
    // Declared before the fixed path that it must not shadow.
    one: { ...get, path: '/one/:value' },
    fixed: { ...get, path: '/one/fixed' },
    typed: {
      ...get,
      path: '/typed/:id/:flag/:day/:big/:text',
      pathParams: z.object({ id: z.number(), flag: z.boolean(), day: z.date(), big: z.bigint() }),
    },
    optional: { ...get, path: '/log/:year?/:month?' },
    suffixed: { ...get, path: '/reports/:id.json' },
    pair: { ...get, path: '/range/v:from-:to' },
    colon: { ...get, path: '/jobs\\:cancel' },
    rest: { ...get, path: '/files/*' },
  },
  { pathPrefix: '/paths' },
);

export const pathsRouter = implement(pathsContract).router({
  one: echo('params'),
  fixed: answer('fixed'),
  typed: echo('params'),
  optional: echo('params'),
  suffixed: echo('params'),
  pair: echo('params'),
  colon: answer('colon'),
  rest: echo('params'),
});

// Implemented apart, before it is given a prefix.
const loginContract = c.router({ login: { ...get, path: '/login' } });
export const loginRouter = implement(loginContract).router({ login: answer('login') });
export const prefixedContract = c.router({ auth: loginContract }, { pathPrefix: '/api' });

const change = { path: '/any', body: c.noBody(), responses: echoed } as const;

export const methodsContract = c.router(
  {
    get: { ...get, path: '/any' },
    post: { ...change, method: 'POST' },
    put: { ...change, method: 'PUT' },
    patch: { ...change, method: 'PATCH' },
    delete: { method: 'DELETE', path: '/any', responses: echoed },
    options: { method: 'OPTIONS', path: '/any', responses: echoed },
    getOnly: { ...get, path: '/get-only' },
    getBesideHead: { ...get, path: '/own-head' },
    head: { method: 'HEAD', path: '/own-head', responses: { 200: c.noBody() } },
    deleteWithBody: {
      method: 'DELETE',
      path: '/with-body',
      body: z.object({ id: z.number() }),
      responses: echoed,
    },
  },
  { pathPrefix: '/methods' },
);

const methodAndType = ({ headers, context }: { headers: any; context: { method: string } }) =>
  answer({ method: context.method, type: headers['content-type'] ?? null })();

export const methodsRouter = implement(methodsContract)
  .use(({ route }, next) => next({ method: route.method as string }))
  .router({
    get: methodAndType,
    post: methodAndType,
    put: methodAndType,
    patch: methodAndType,
    delete: methodAndType,
    options: methodAndType,
    getOnly: () => ({ status: 200, body: { seen: 'é' }, headers: { 'x-route': 'get' } }),
    getBesideHead: answer('get'),
    head: () => ({ status: 200, body: undefined, headers: { 'x-route': 'head' } }),
    deleteWithBody: echo('body'),
  });

const lists = z.object({ tags: z.array(z.string()), ids: z.array(z.number()) });

export const queriesContract = c.router(
  {
    untyped: { ...get, path: '/untyped', query: c.type<Record<string, unknown>>() },
    scalars: {
      ...get,
      path: '/scalars',
      query: z
        .object({
          text: z.string(),
          number: z.number(),
          big: z.bigint(),
          flag: z.boolean(),
          day: z.date(),
          nullable: z.number().nullable(),
          either: z.union([z.string(), z.number()]),
          length: z.string().transform((text) => text.length),
          filter: z.object({ min: z.number(), rows: z.array(z.object({ on: z.boolean() })) }),
        })
        .partial(),
    },
    brackets: { ...get, path: '/brackets', query: lists },
    repeat: { ...get, path: '/repeat', query: lists, arrayFormat: 'repeat' },
    comma: { ...get, path: '/comma', query: lists, arrayFormat: 'comma' },
    awaited: {
      ...get,
      path: '/awaited',
      query: z.object({ name: z.string().refine(async (name) => name !== 'taken', 'Taken') }),
    },
    awaitedZod3: {
      ...get,
      path: '/awaited-zod3',
      query: z3.object({ name: z3.string().refine(async (name) => name !== 'taken', 'Taken') }),
    },
  },
  { pathPrefix: '/queries' },
);

export const queriesRouter = implement(queriesContract).router({
  untyped: echo('query'),
  scalars: echo('query'),
  brackets: echo('query'),
  repeat: echo('query'),
  comma: echo('query'),
  awaited: echo('query'),
  awaitedZod3: echo('query'),
});

export const headersContract = c.router(
  {
    object: { ...get, path: '/object', headers: z.object({ 'X-Count': z.number() }) },
    record: { ...get, path: '/record', headers: { 'X-Count': z.number() } },
    zod3: { ...get, path: '/zod3', headers: z3.object({ 'X-Count': z3.number() }).strict() },
    valibot: { ...get, path: '/valibot', headers: v.object({ 'X-Count': v.number() }) },
  },
  { pathPrefix: '/headers', baseHeaders: { 'x-base': z.boolean() } },
);

async function echoHeaders({ headers }: { headers: object }) {
  const shown = Object.entries(headers).filter(([name]) => /^x-(count|base|other)$/i.test(name));
  return answer(await snapshot(Object.fromEntries(shown)))();
}

export const headersRouter = implement(headersContract).router({
  object: echoHeaders,
  record: echoHeaders,
  zod3: echoHeaders,
  valibot: echoHeaders,
});
