import { initClient, initContract as initBuilder, type ContractRouter } from 'tenon-rest';
import { initServer } from 'tenon-rest/express';
import {
  createContract,
  initContract,
  pathPlugin,
  validatePlugin,
  websocketValidatePlugin,
  type ContractDef,
  type ContractPlugin,
  type InferArgs,
  type InferClientMessages,
  type InferPathParams,
  type InferQuery,
  type InferResponses,
  type RouteDef,
  type WebSocketDef,
  type WebSocketPlugin,
} from 'tenon-rest/plugins';
import { expectTypeOf, it } from 'vitest';
import { z } from 'zod';
import { contract } from './test/contract';

declare module 'tenon-rest/plugins' {
  interface PluginTypeRegistry<R> {
    cache: {
      key: R extends RouteDef
        ? (args: { params?: InferPathParams<R>; query?: InferQuery<R> }) => string[]
        : never;
    };
  }
  interface WebSocketPluginTypeRegistry<W> {
    names: { names: W extends WebSocketDef ? () => Array<keyof InferClientMessages<W>> : never };
  }
}

const cache: ContractPlugin<'cache'> = {
  name: 'cache',
  route: (route: RouteDef) => ({
    key: () => [route.method, route.body, route.metadata?.requiresAuth],
  }),
};
const names: WebSocketPlugin<'names'> = {
  name: 'names',
  websocket: (ws: WebSocketDef) => ({ names: () => Object.keys(ws.clientMessages) }),
};

it('types custom plugins through the registries', () => {
  const api = initContract(contract)
    .use(cache)
    .useWebSocket(names)
    .useWebSocket(websocketValidatePlugin)
    .build();
  expectTypeOf(api.users.update.key({ params: { id: '1' } })).toEqualTypeOf<string[]>();
  expectTypeOf(api.chat.names()).toEqualTypeOf<'new_msg'[]>();
  expectTypeOf(api.chat.validateServerMessage('count', '')).toEqualTypeOf<number>();
  expectTypeOf(api.logout).not.toHaveProperty('buildPath');
});

it('types the built-in plugins, through a generic factory too', () => {
  const createApi = <C extends ContractDef>(routes: C) =>
    initContract(routes).use(pathPlugin).use(validatePlugin).build();
  const { users, logout } = createApi(contract);
  users.list.buildPath(undefined, { q: 'x' });
  // @ts-expect-error -- a string
  users.update.buildPath({ id: 1 });
  // @ts-expect-error -- required
  users.update.buildPath();
  // @ts-expect-error -- not declared
  users.update.validateResponse(500, null);
  expectTypeOf(logout.buildPath).parameters.toEqualTypeOf<[]>();
  expectTypeOf(users.update.validateResponse(200, 1)).toEqualTypeOf<{ id: string }>();
  expectTypeOf<InferArgs<typeof contract.users.update>>().toEqualTypeOf<{
    params: { id: string };
    body: { name: string; email: string };
    headers: { 'X-Key': string };
  }>();
  expectTypeOf<InferResponses<typeof contract.logout>>().toEqualTypeOf<{
    status: 200;
    body: string;
  }>();
});

it('has one kind of contract', () => {
  expectTypeOf(contract).toExtend<ContractRouter>();
  expectTypeOf(createContract({ nested: contract })).toExtend<ContractRouter>();
  initClient(contract, { baseUrl: '' }).logout();
  initServer().route(contract.logout, async () => ({ status: 200, body: 'bye' }));

  const c = initBuilder();
  const routes = c.router(
    { contract, get: { method: 'GET', path: '/:id', responses: { '4XX': z.number() } } },
    { pathPrefix: '/v1' },
  );
  const api = initContract(routes).use(pathPlugin).use(validatePlugin).build();
  expectTypeOf(api.get.buildPath).parameters.toEqualTypeOf<[params: { id: string }]>();
  expectTypeOf(api.get.validateResponse(404, 1)).toEqualTypeOf<number>();
});
