// A user's module that exports one of everything, with no annotation.
import {
  eventStream,
  initClient,
  initContract,
  RequestValidationErrorSchema,
  tsRestFetchApi,
  withEventId,
  withHeaders,
  ZodErrorSchema,
  type ApiFetcherArgs,
  type AppRouter,
} from 'tenon-rest';
import { initServer } from 'tenon-rest/express';
import { implement } from 'tenon-rest/server';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

export const c = initContract();

export const posts = c.router(
  {
    get: {
      method: 'GET',
      path: '/:id/:version?',
      pathParams: v.object({ id: v.number() }),
      headers: z3.object({ a: z3.string() }),
      responses: {
        200: [z.string(), c.otherResponse({ contentType: 'text/csv', body: c.type<string>() })],
        201: withHeaders(c.type<{ id: number }>(), { Location: z.string() }),
        202: eventStream(z.number()),
        400: ZodErrorSchema,
        '4XX': RequestValidationErrorSchema,
      },
    },
    upload: {
      method: 'POST',
      path: '/',
      contentType: 'multipart/form-data',
      headers: { b: z.string() },
      body: c.type<{ file: File }>(),
      responses: { 204: c.noBody(), 205: c.type<null>() },
    },
  },
  { baseHeaders: z3.object({ key: z3.string() }), metadata: { role: 'reader' } },
);

export const contract = c.router(
  { posts, chat: { type: 'websocket', path: '/chat', clientMessages: {}, serverMessages: {} } },
  {
    pathPrefix: '/api',
    errors: 'problem',
    strictStatusCodes: true,
    commonResponses: { 400: null },
  },
);
export const { get, upload } = contract.posts;

export const client = initClient(contract, {
  baseUrl: '',
  baseHeaders: { key: 'a' },
  api: (args: ApiFetcherArgs & { tag?: string }) => tsRestFetchApi(args),
});
export const { get: getPost, upload: uploadPost } = client.posts;
export const reply = client.posts.get({ params: { id: 1 }, headers: { a: '' } });
export const connect = <T extends AppRouter>(routes: T) =>
  initClient(c.router(routes, { pathPrefix: '/v2' }), { baseUrl: '' });

export const s = initServer();
export const router = s.router(posts, {
  get: async ({ params }) => ({ status: 201, body: params, headers: { location: '/' } }),
  upload: {
    middleware: [(_req, _res, next) => next()],
    handler: async ({ req }) => ({ status: 200, body: req.url }),
  },
});

export const signedIn = implement(contract).use((_request, next) => next({ user: 'a' }));
export const implemented = signedIn.router({
  posts: {
    get: () => ({
      status: 202,
      body: (async function* () {
        yield withEventId(1, 'a');
      })(),
    }),
    upload: () => ({ status: 204, body: undefined }),
  },
});
export const { get: implementedGet } = implemented.posts;
