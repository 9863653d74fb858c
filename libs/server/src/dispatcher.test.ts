import { initContract, TsRestResponseError } from 'tenon-rest';
import { createDispatcher, FetchRequest, Refusal, toResponse } from 'tenon-rest/adapter';
import { implement } from 'tenon-rest/server';
import { expect, it } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  get: { method: 'GET', path: '/posts/:id', responses: { 200: z.unknown() } },
  put: {
    method: 'PUT',
    path: '/posts/:id',
    errors: 'problem',
    body: z.object({ title: z.string() }),
    responses: { 200: z.unknown() },
  },
});
const ok = (body: unknown) => ({ status: 200 as const, body });
const router = { get: ({ params }) => ok(params), put: ({ body }) => ok(body) };
const ask = (path: string, init?: RequestInit) =>
  new FetchRequest(new Request(`http://localhost${path}`, init));
const preflight = { method: 'OPTIONS', headers: { 'access-control-request-method': 'PUT' } };

it('serves a contract with a host that says nothing', async () => {
  const request = ask('/api/acme/posts/a%20b?x=1');
  const dispatcher = createDispatcher(contract, router, {}, { basePath: '/api/:org/' });
  const response = await toResponse((await dispatcher.dispatch(request))!, request);
  expect(await response.json()).toEqual({ org: 'acme', id: 'a b' });
});

it('says that a request is not its own, and leaves that untouched', async () => {
  const dispatcher = createDispatcher(contract, router, {});
  const request = ask('/posts/1', { method: 'POST', body: 'kept' });
  expect(dispatcher.dispatch(request)).toBeUndefined();
  expect([request.params, await new Response(request.source.body).text()]).toEqual([{}, 'kept']);
  expect(dispatcher.answerUnmatched(request)).toMatchObject({
    status: 405,
    headers: { allow: 'GET, HEAD, PUT' },
  });
  expect(dispatcher.answerUnmatched(ask('/nowhere')).status).toBe(404);
});

it('takes a preflight only for a route whose middleware could answer it', async () => {
  const dispatcher = createDispatcher(contract, router, {});
  expect(dispatcher.dispatch(ask('/posts/1', preflight))).toBeUndefined();
  const guarded = dispatcher.withRouter(
    implement(contract)
      .use((_request, next) => next())
      .router(router),
  );
  expect(guarded.match(ask('/posts/1', preflight))).toMatchObject({ isPreflight: true });
  expect(await guarded.dispatch(ask('/posts/1', preflight))).toMatchObject({ status: 204 });
});

it('calls the methods of a host that is an instance of a class', async () => {
  class Greeter {
    #word = 'hello';
    call(handler, input) {
      return handler(Object.assign(input, { word: this.#word }));
    }
  }
  const dispatcher = createDispatcher(contract, { get: ({ word }) => ok(word) }, new Greeter());
  expect(await dispatcher.dispatch(ask('/posts/1'))).toMatchObject({ body: 'hello' });
});

it('gives a signal that survives a spread, however the handler is written', async () => {
  const get = ({ ...args }) => ok(args.signal instanceof AbortSignal);
  const reply = createDispatcher(contract, { get }, {}).dispatch(ask('/posts/1'));
  expect(await reply).toMatchObject({ body: true });
});

it("answers Tenon's errors as themselves, and any other with a 500 in the route's form", () => {
  const dispatcher = createDispatcher(contract, router, {});
  const put = () => ask('/posts/1', { method: 'PUT' });
  expect(dispatcher.answerError(Refusal.bodyTooLarge(1), put()).status).toBe(413);
  const thrown = new TsRestResponseError(contract.get, ok('thrown'));
  expect(dispatcher.answerError(thrown, ask('/nowhere'))).toMatchObject(ok('thrown'));
  const secret = new Error('secret');
  expect(dispatcher.answerError(secret, ask('/nowhere')).body).toEqual({ message: 'Server Error' });
  expect(dispatcher.answerError(secret, put()).body).toMatchObject({ detail: 'Server Error' });
});

it('takes other handlers without changing the first, and compiles only for other routes', async () => {
  const first = createDispatcher(contract, router, {});
  const second = first.withRouter({ ...router, get: () => ok('second') });
  expect(second.endpoints[0]!.body).toBe(first.endpoints[0]!.body);
  expect(await second.dispatch(ask('/posts/1'))).toMatchObject({ body: 'second' });
  expect(await first.dispatch(ask('/posts/1'))).toMatchObject({ body: { id: '1' } });
  expect(first.withRouter({ put: router.put }).dispatch(ask('/posts/1'))).toBeUndefined();
  const third = first.endpoints[0]!.withHandler(() => ok('third'));
  expect(await third.run(ask('/posts/1'))).toMatchObject({ body: 'third' });
});
