import fastify from 'fastify';
import { initContract, type AppRoute, type ServerInferResponses } from 'tenon-rest';
import {
  initServer,
  type AppRouteImplementation,
  type RouterImplementation,
} from 'tenon-rest/fastify';
import { implement } from 'tenon-rest/server';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

const c = initContract();
const s = initServer();
const posts = c.router({
  get: {
    method: 'GET',
    path: '/posts/:id',
    query: z.object({ full: z.boolean() }),
    metadata: { role: 'reader' } as const,
    responses: { 200: z.object({ title: z.string() }) },
  },
});
const ok = { status: 200, body: { title: 'a' } } as const;

test('a handler has its parts and extras', () => {
  s.router(posts, {
    get: async ({ params, query, request, reply, appRoute }) => {
      expectTypeOf(params.id).toEqualTypeOf<string>();
      expectTypeOf(query.full).toEqualTypeOf<boolean>();
      expectTypeOf(request.routeOptions.config.tsRestRoute.metadata.role).toEqualTypeOf<'reader'>();
      expectTypeOf(appRoute.method).toEqualTypeOf<'GET'>();
      expectTypeOf(reply.header).toBeFunction();
      return { status: 200, body: { title: 'a' } };
    },
  });
  // @ts-expect-error The title is not a string.
  s.router(posts, { get: async () => ({ status: 200, body: { title: 1 } }) });
  // @ts-expect-error A route has no handler.
  s.router(posts, {});
});

test('hooks know their routes', () => {
  const router = s.router(posts, {
    get: {
      hooks: {
        preHandler: async (request) => {
          expectTypeOf(request.routeOptions.config.tsRestRoute.method).toEqualTypeOf<'GET'>();
        },
      },
      handler: async () => ok,
    },
  });
  fastify().register(s.plugin(router), {
    prefix: '/v1',
    hooks: {
      onRequest: async (request) => {
        expectTypeOf(
          request.routeOptions.config.tsRestRoute.metadata.role,
        ).toEqualTypeOf<'reader'>();
      },
    },
  });
});

test('routers nest under a prefix, whoever made them', () => {
  const api = c.router({ a: posts, b: posts, c: posts }, { pathPrefix: '/api' });
  const get = s.route(posts.get, async ({ params }) => ({
    status: 200,
    body: { title: params.id },
  }));
  expectTypeOf(get).toExtend<AppRouteImplementation<typeof posts.get>>();
  const annotated: RouterImplementation<typeof posts> = s.router(posts, { get });
  const b = implement(posts).router({ get: () => ok });
  s.registerRouter(api, { a: annotated, b, c: s.router(posts, { get }) }, fastify());
  fastify().register(s.plugin(annotated), { jsonQuery: true });
});

test('a helper that is generic over the route wraps a handler', () => {
  const logged =
    <R extends AppRoute>(handler: AppRouteImplementation<R>): AppRouteImplementation<R> =>
    (args) =>
      handler(args).then((reply: ServerInferResponses<R>) => {
        args.request.log.info({ route: args.appRoute satisfies AppRoute });
        return reply;
      });
  const get = logged<typeof posts.get>(async () => ok);
  s.router(posts, { get });
  s.router(posts, {
    get: logged(async ({ params }) => ({ status: 200, body: { title: params.id } })),
  });
  expectTypeOf<Parameters<typeof get>[0]['signal']>().toEqualTypeOf<AbortSignal | undefined>();
});
