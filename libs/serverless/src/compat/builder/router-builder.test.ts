import { implement } from 'tenon-rest/server';
import { CompleteRouter, createFetchHandler, tsr } from 'tenon-rest/serverless/fetch';
import { expect, it } from 'vitest';
import { contract, get, ok, postJson, read, router } from '../../test/notes';

it('is complete once each route is there, by whichever means', async () => {
  const partial = tsr
    .routerBuilder(contract)
    .route('ping', router.ping)
    .partialRouter({ notes: { get: router.notes.get } });
  expect(partial).not.toBeInstanceOf(CompleteRouter);
  const complete = partial.routeWithMiddleware('notes.create', (route) =>
    route
      .middleware<{ user: string }>((request) => void (request.user = 'me'))
      .handler((_args, { request }) => ok(request.user)),
  );
  expect(complete).toBeInstanceOf(CompleteRouter);
  expect(complete.build()).toMatchObject({ ping: router.ping, notes: { get: router.notes.get } });
  const handler = createFetchHandler(contract, complete);
  expect(await read(handler(postJson('/notes', { title: 'a' })))).toEqual([200, 'me']);
});

it("runs the options' hooks, its own, and a nested builder's on that builder's routes", async () => {
  const order: string[] = [];
  const note = (name: string) => () => void order.push(name);
  const notes = tsr
    .routerBuilder(contract.notes)
    .requestMiddleware(note('inner in'))
    .responseHandler(note('inner out'))
    .fullRouter(router.notes);
  const built = tsr
    .routerBuilder(contract)
    .subRouter('notes', notes)
    .route('ping', router.ping)
    .requestMiddleware(note('builder in'))
    .responseHandler(note('builder out'));
  const handler = createFetchHandler(contract, built, {
    requestMiddleware: [note('option in')],
    responseHandlers: [note('option out')],
  });
  await handler(get('/notes/1'));
  expect(order.splice(0).join()).toBe(
    'option in,builder in,inner in,inner out,option out,builder out',
  );
  await handler(get('/ping'));
  expect(order.join()).toBe('option in,builder in,option out,builder out');
});

it('shares nothing with its clone', async () => {
  const base = tsr
    .routerBuilder(contract)
    .route('ping', router.ping)
    .route('notes.get', router.notes.get);
  const first = base.clone().route('notes.create', () => ok('first'));
  base
    .requestMiddleware(() => new Response(null, { status: 401 }))
    .route('notes.create', () => ok('second'));
  const handler = createFetchHandler(contract, first);
  expect(await read(handler(postJson('/notes', { title: 'a' })))).toEqual([200, 'first']);
});

it('keeps the middleware of routes from implement()', async () => {
  const guarded = implement(contract)
    .use(() => ({ status: 401, body: 'no' }))
    .router(router);
  const handler = createFetchHandler(
    contract,
    tsr.routerBuilder(contract).route('ping', guarded.ping).subRouter('notes', guarded.notes),
  );
  expect(await read(handler(get('/ping')))).toEqual([401, 'no']);
  expect(await read(handler(get('/notes/1')))).toEqual([401, 'no']);
});

it('names a route that the contract lacks', () => {
  const builder = tsr.routerBuilder(contract);
  expect(() => builder.route('notes.gone' as 'ping', router.ping)).toThrow(/"notes\.gone"/);
});

it('leaves the handlers of a nested builder bare when it has no hooks', () => {
  const notes = tsr.routerBuilder(contract.notes).fullRouter(router.notes);
  const built = tsr.routerBuilder(contract).subRouter('notes', notes).route('ping', router.ping);
  expect(built.build()).toEqual(router);
});
