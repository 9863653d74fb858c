import { initContract, TsRestResponseError } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';
import { aborted, answer, echo, echoed, note } from './observe';

const c = initContract();
const body = z.object({ count: z.number() });
const post = { method: 'POST', body, responses: echoed } as const;
const get = { method: 'GET', responses: echoed } as const;

export const middlewareContract = c.router(
  {
    guarded: {
      me: { ...get, path: '/me' },
      save: { ...post, path: '/save/:id' },
      inner: { deep: { ...post, path: '/deep' } },
    },
    open: { ...get, path: '/open' },
    view: {
      ...post,
      path: '/view/:id',
      pathParams: z.object({ id: z.number() }),
      query: z.object({ page: z.number() }),
      metadata: { role: 'admin' },
    },
    signed: { ...post, path: '/signed' },
    wrapped: { ...post, path: '/wrapped/:outcome', limits: { bodyBytes: 64 } },
    replaced: { ...get, path: '/replaced' },
    waiting: { ...get, path: '/waiting/:id' },
    prompt: { ...post, path: '/prompt/:id' },
  },
  { pathPrefix: '/middleware' },
);

const { guarded, open, view, signed, wrapped, replaced, waiting, prompt } = middlewareContract;

const inner = implement(guarded.inner)
  .use(({ context }, next) => next({ order: [...(context as any).order, 'inner'] }))
  .onInvalid(() => ({ status: 418, body: 'inner' }))
  .router({ deep: echo('context') });

export const middlewareRouter = {
  guarded: implement(guarded)
    .use(({ method, headers, setHeader }, next) => {
      if (method === 'OPTIONS') {
        setHeader('access-control-allow-origin', headers.origin!);
        return next({ user: '' });
      }
      return headers.authorization
        ? next({ user: headers.authorization })
        : { status: 401, body: { message: 'Sign in first' } };
    })
    .use(async (_request, next) => next({ order: ['outer'] }))
    .onInvalid(({ issues, context }) => ({
      status: 422,
      body: { user: context.user, at: issues.map((issue) => [issue.in, ...issue.path]) },
    }))
    .router({
      me: echo('context'),
      save: ({ params }) => {
        note(params.id, 'saved');
        return answer('saved')();
      },
      inner: inner as never,
    }),

  open: implement(open).router(echo('context')),

  view: implement(view)
    .use(async (request, next) => {
      const { method, url, scheme, ip, params, query, route } = request;
      const [first, second] = [await request.body(), await request.body()];
      const seen = { method, url, scheme, ip, params, query: { ...query }, body: first };
      return next({ ...seen, isMemoised: first === second, metadata: route.metadata });
    })
    .router(({ context, params, query, body }) =>
      answer({ middleware: context, handler: { params, query, body } })(),
    ),

  signed: implement(signed)
    .use(async ({ rawBody }, next) => {
      await rawBody();
      return next({ raw: new TextDecoder().decode(await rawBody()) });
    })
    .router(({ context, body }) => answer({ raw: context.raw, body })()),

  wrapped: implement(wrapped)
    .use(async ({ setHeader }, next) => {
      setHeader('X-Early', 'set');
      setHeader('set-cookie', 'early=1');
      const reply = await next();
      return { ...reply, headers: { ...reply.headers, 'x-saw': reply.status } };
    })
    .use(({ params }, next) => {
      if (params.outcome !== 'denied') return next();
      throw new TsRestResponseError(wrapped, { status: 403, body: { reason: 'denied' } });
    })
    .router(({ params }) => {
      if (params.outcome === 'crash') throw new Error('The handler failed');
      return { ...answer('done')(), headers: { 'set-cookie': 'late=2' } };
    }),

  replaced: implement(replaced)
    .use(async (_request, next) => {
      const { status, body } = await next();
      return { status: 202, body: { status, body } };
    })
    .router(answer('inside')),

  waiting: implement(waiting).router(async ({ params, signal }) => {
    note(params.id, 'waiting');
    await aborted(signal);
    note(params.id, 'aborted');
    return answer('too late')();
  }),

  prompt: implement(prompt).router(async ({ params, signal }) => {
    void aborted(signal).then(() => note(params.id, 'aborted'));
    // The request has been read by now, which must not count as the client leaving.
    await new Promise((resolve) => setTimeout(resolve));
    return answer(signal.aborted)();
  }),
};
