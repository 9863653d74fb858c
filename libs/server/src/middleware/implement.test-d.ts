import { initContract } from 'tenon-rest';
import { implement, type Middleware } from 'tenon-rest/server';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';

const c = initContract();
const posts = c.router(
  { get: { method: 'GET', path: '/:id', responses: { 200: z.string() } } },
  { metadata: { role: 'reader' } },
);
const api = c.router(
  { posts, chat: { type: 'websocket', path: '/chat', clientMessages: {}, serverMessages: {} } },
  { pathPrefix: '/api' },
);
const ok = { status: 200, body: '' } as const;

it('types the context through conditional and spread replies', () => {
  implement(posts)
    .use(({ headers }, next) => (headers.authorization ? next({ user: 'a' }) : { status: 401 }))
    .use(async ({ context }, next) => {
      if (!context.user) return { status: 403, body: 'No' };
      const reply = await next({ length: context.user.length });
      return { ...reply, headers: { ...reply.headers, a: 'b' } };
    })
    .use((_request, next) => next())
    .onInvalid(({ context, issues }) => ({ status: 422, body: [context.user, issues[0]?.path] }))
    .router({
      get: ({ context, params }) => {
        expectTypeOf(context).toEqualTypeOf<{ user: string; length: number }>();
        expectTypeOf(params).toEqualTypeOf<{ id: string }>();
        return ok;
      },
    });
});

it('does not promise what only one branch adds', () => {
  implement(posts.get)
    .use(({ ip }, next) => (ip ? next({ user: 'a' }) : next()))
    .router(({ context }) => {
      // @ts-expect-error the other branch has no user
      context.user.trim();
      return ok;
    });
});

it('lets later middleware replace a key, and read the route', () => {
  implement(posts)
    .use((_request, next) => next({ role: 1 }))
    .use(({ route }, next) => next({ role: route.metadata.role }))
    .router({ get: ({ context }) => ({ status: 200, body: context.role }) });
});

it('takes middleware that is typed apart, in the order that it needs', () => {
  const signIn: Middleware<{ user: string }> = ({ ip }, next) =>
    ip ? next({ user: ip }) : { status: 401 };
  const admin: Middleware<{ admin: boolean }, { user: string }> = ({ context }, next) =>
    next({ admin: context.user === 'a' });
  implement(posts.get)
    .use(signIn)
    .use(admin)
    .router(({ context }) => {
      expectTypeOf(context).toEqualTypeOf<{ user: string; admin: boolean }>();
      return ok;
    });
  // @ts-expect-error nothing has added the user yet
  implement(posts).use(admin);
  // @ts-expect-error it does not add what it promises
  const _broken: Middleware<{ user: string }> = (_request, next) => next();
});

it('nests a router written apart under a prefix, and passes over sockets', () => {
  const inner = implement(posts).router({ get: () => ok });
  expectTypeOf(implement(api).router({ posts: inner })).not.toHaveProperty('chat');
});

it('refuses a missing handler and a wrong body', () => {
  // @ts-expect-error `get` is missing
  implement(posts).router({});
  // @ts-expect-error the body is text
  implement(posts).router({ get: () => ({ status: 200, body: 1 }) });
});
