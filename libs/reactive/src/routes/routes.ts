import {
  eventStream,
  initContract,
  type AppRoute,
  type ContractRouter,
  type RouterOptions,
} from '@tenon/core';
import type { StandardSchemaV1 } from '@tenon/schema';
import { modelsOf } from '../declare/contract';
import type { ContractData, ContractParams, ReactiveContract } from '../declare/reactive-contract';
import type { ContractModel } from '../model/model';
import { isPushed } from '../model/reactivity';
import { contractPath, PARTIAL_TYPE, STREAM_NAME } from '../wire/names';
import {
  dataSchema,
  inputSchema,
  paramsSchema,
  pushSchema,
  querySchema,
  watchSchema,
} from './schemas';

/** What the routes take, as from `c.router`. */
export type RouteOptions = Pick<
  RouterOptions,
  'security' | 'securitySchemes' | 'errors' | 'tags' | 'commonResponses'
>;

/** The route that reads a contract. */
export interface ReadRoute<T extends ReactiveContract> {
  method: 'GET';
  path: `/contracts/${T['name']}`;
  query: StandardSchemaV1<ContractParams<T>, T['~types']['parsedParams']>;
  responses: { 200: StandardSchemaV1<ContractData<T>> };
}

/** The route of a contract's mutation. */
export interface MutateRoute<T extends ReactiveContract> extends Omit<ReadRoute<T>, 'method'> {
  method: 'POST';
  body: StandardSchemaV1<T['~types']['input'], T['~types']['parsedInput']>;
}

/** The routes of some contracts, by name. The event stream is there too, when one needs it. */
export type ContractRoutes<T extends ReactiveContract> = {
  [C in T as C['name']]: unknown extends C['~types']['input']
    ? { get: ReadRoute<C> }
    : { get: ReadRoute<C>; mutate: MutateRoute<C> };
};

/** The routes that one contract is to have. */
export interface WantedRoutes {
  model: ContractModel;
  reads: boolean;
  mutates: boolean;
}

function routesOf({ model, reads, mutates }: WantedRoutes): Record<string, AppRoute> {
  const { name, intent } = model;
  const shared = { path: contractPath(name), summary: intent, metadata: { contract: name } };
  const data = dataSchema(model, false);
  const partial = { contentType: PARTIAL_TYPE, body: dataSchema(model, true) };
  const get: AppRoute = {
    ...shared,
    method: 'GET',
    operationId: `get${name}`,
    query: querySchema(model),
    responses: { 200: [data, partial] },
  };
  const mutate: AppRoute = {
    ...shared,
    method: 'POST',
    operationId: `mutate${name}`,
    query: paramsSchema(model),
    body: inputSchema(model),
    responses: { 200: data },
  };
  return { ...(reads && { get }), ...(mutates && { mutate }) };
}

const streamRoute = (): AppRoute => ({
  method: 'GET',
  path: contractPath(STREAM_NAME),
  summary: 'Follow the realtime and event-driven fields of some contracts',
  operationId: 'watchContracts',
  arrayFormat: 'repeat',
  query: watchSchema(),
  responses: { 200: eventStream(pushSchema()) },
});

export function buildRoutes(wanted: WantedRoutes[], options: RouteOptions): ContractRouter {
  const routes: ContractRouter = {};
  const names = new Set<string>();
  for (const contract of wanted) {
    const { name } = contract.model;
    // Some hosts match paths in any case.
    if (names.has(name.toLowerCase())) throw new TypeError(`Two contracts are named ${name}`);
    names.add(name.toLowerCase());
    routes[name] = routesOf(contract);
  }
  // Left out when nothing needs it, so that hosts that cannot stream take the rest.
  if (wanted.some(({ model, reads }) => reads && model.fields.some(isPushed))) {
    routes[STREAM_NAME] = streamRoute();
  }
  const { security, securitySchemes, errors, tags, commonResponses } = options;
  const settings: RouterOptions = { security, securitySchemes, errors, tags, commonResponses };
  return initContract().router(routes, settings) as ContractRouter;
}

/** The ordinary contract behind reactive ones, for OpenAPI, mocks and clients. It needs no resolver. */
export function contractRoutes<T extends ReactiveContract>(
  contracts: readonly T[],
  options: RouteOptions = {},
): ContractRoutes<T> {
  const wanted = modelsOf('contractRoutes', contracts).map((model) => ({
    model,
    reads: true,
    mutates: !!model.input,
  }));
  return buildRoutes(wanted, options) as ContractRoutes<T>;
}
