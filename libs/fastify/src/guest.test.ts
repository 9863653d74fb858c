import { implement } from 'tenon-rest/server';
import { describe, expect, it } from 'vitest';
import { contract, echo, post, router, s, single, versions } from './test/fixtures';

const memberKey = (app: object, name: string) =>
  Object.getOwnPropertySymbols(app).find(({ description }) => description === `fastify.${name}`)!;

describe.each(versions)('as a guest of Fastify $version', ({ create }) => {
  it.each([
    ['contentTypeParser', undefined],
    ['contentTypeParser', 'getParser'],
    ['contentTypeParser', 'existingParser'],
    ['contentTypeParser', 'run'],
    ['hooks', undefined],
    ['hooks', 'onRoute'],
    ['hooks', 'preHandler'],
  ])('refuses at start-up an instance that lacks %s %s', (name, part) => {
    const app: any = create();
    const key = memberKey(app, name);
    const member = app[key];
    if (part) app[key] = Object.create(member, { [part]: { value: undefined } });
    else delete app[key];
    expect(() => s.registerRouter(contract, router, app)).toThrow(
      new RegExp(`Expected Fastify 4 or 5, but found no "fastify.${name}" with .*${part ?? ''}`),
    );
    app[key] = member;
  });

  it('leaves alone a route that an `onRoute` hook adds', async () => {
    const app = create();
    app.addHook('onRoute', ({ url }) => {
      if (url === '/posts') app.post('/own', async () => 'own');
    });
    s.registerRouter({ add: contract.add }, { add: echo }, app);
    expect((await post(app, '/%6fwn', 'application/json', {})).body).toBe('own');
    expect((await post(app, '/own/', 'application/json', {})).statusCode).toBe(404);
    expect((await post(app, '/own', 'application/x+json', '{}')).statusCode).toBe(415);
  });

  it("changes no preflight for the application's own routes", async () => {
    const app = create();
    const routes = single({ path: '/tenon' });
    const guarded = implement(routes).use(() => ({ status: 401, body: {} }));
    s.registerRouter(routes, guarded.router({ route: echo } as any) as any, app);
    app.options('*', async () => 'own');
    const ask = (url: string, method: string) =>
      app.inject({
        method: 'OPTIONS',
        url,
        headers: { origin: 'https://a.test', 'access-control-request-method': method },
      });
    expect((await ask('/tenon', 'GET')).statusCode).toBe(401);
    expect((await ask('/tenon', 'PUT')).body).toBe('own');
    expect((await ask('/other', 'GET')).body).toBe('own');
  });

  it('refuses a misspelt option or hook', () => {
    const options: any = { requestValidationErrorHandler: 'combine' };
    expect(() => s.registerRouter(contract, router, create(), options)).toThrow(
      "requestValidationErrorHandler must be 'combined' or a function, not combine",
    );
    const route = { hooks: { prehandler: async () => {} }, handler: echo };
    expect(() => s.registerRouter(single({}), { route } as any, create())).toThrow(
      /The hooks of GET \/ must be among .*preHandler.*, not prehandler/,
    );
  });
});
