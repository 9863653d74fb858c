import { isAppRoute, type AppRoute, type ContractRouter } from '@tenon/core';
import { implement, type AnyHandler, type ImplementedRouter, type Middleware } from '@tenon/server';
import { eventTag, userTag, type Tags } from '../cache/tags';
import { modelOf } from '../declare/contract';
import type { ReactiveContract } from '../declare/reactive-contract';
import { PushHub } from '../push/push-hub';
import { PushRequester } from '../push/push-request';
import { buildRoutes, type ContractRoutes } from '../routes/routes';
import { STREAM_NAME } from '../wire/names';
import { middlewareOf, type Call } from './call';
import type { ContractImplementation } from './implement-contract';
import type { ContractMetrics } from './metrics';
import { cacheHostOf } from './options';
import { Origin, type ServeContractsOptions } from './origin';
import type { ContractReader } from './contract-reader';

/** What a running server or negotiator can be told and asked. */
export interface ContractControls<TName extends string = string> {
  /** Drops the values with these tags, and pushes their realtime fields. A contract's name is a tag. */
  invalidate(...tags: string[]): Promise<void>;
  /** Refreshes the event-driven fields that name these events. */
  emit(...events: string[]): Promise<void>;
  /** The latency and availability of each contract. */
  metrics(): Record<TName, ContractMetrics>;
}

/** The result of `serveContracts`: a contract and a router for any host, and their controls. */
export interface ServedContracts<T extends ReactiveContract> extends ContractControls<T['name']> {
  contract: ContractRoutes<T>;
  router: ImplementedRouter<ContractRoutes<T>>;
}

const OUTER = Symbol('outer context');

/** A push starts from the context as it was before `use`, so that nothing outlives a sign-out. */
const keepOuterContext: Middleware<object, object> = ({ route, context }, next) =>
  route.path.endsWith(`/${STREAM_NAME}`) ? next({ [OUTER]: context }) : next();

function textsFor(method: string, values: unknown[]): string[] {
  if (values.every((value) => typeof value === 'string')) return values;
  throw new TypeError(`${method} takes strings`);
}

export const controlsOf = (tags: Tags, readers: ContractReader[]): ContractControls => ({
  invalidate: async (...names) => tags.invalidate(textsFor('invalidate', names).map(userTag)),
  emit: async (...events) => tags.invalidate(textsFor('emit', events).map(eventTag)),
  metrics: () => Object.fromEntries(readers.map(({ model, meter }) => [model.name, meter.read()])),
});

export type HandlerTree = { [key: string]: AnyHandler | HandlerTree };

const onlyFor = (routes: ContractRouter, handlers: HandlerTree): HandlerTree =>
  Object.fromEntries(
    Object.entries(routes).map(([key, node]) => [
      key,
      isAppRoute(node)
        ? handlers[key]!
        : onlyFor(node as ContractRouter, handlers[key] as HandlerTree),
    ]),
  );

/** Handlers behind middleware. Those that have no route are left out. */
export const routerOf = (
  routes: ContractRouter,
  middleware: readonly Middleware<object, object>[],
  handlers: HandlerTree,
): object =>
  middleware
    .reduce((builder, layer) => builder.use(layer), implement(routes))
    .router(onlyFor(routes, handlers) as never);

/** Turns implemented contracts into ordinary routes, with a cache, a budget and an event stream. */
export function serveContracts<T extends ContractImplementation>(
  implementations: readonly T[],
  options: ServeContractsOptions = {},
): ServedContracts<T['contract']> {
  if (!implementations?.every?.((implementation) => implementation?.handlers)) {
    throw new TypeError('serveContracts takes a list of what implementContract returns');
  }
  const models = implementations.map(({ contract }) => modelOf(contract));
  const host = cacheHostOf('serveContracts', models, options);
  const origins = implementations.map(
    ({ handlers }, at) => new Origin(models[at]!, handlers, options, host),
  );
  const routes = buildRoutes(
    origins.map(({ model, handlers }) => ({
      model,
      reads: !!handlers.resolve,
      mutates: !!handlers.mutate,
    })),
    options,
  );
  const middleware = middlewareOf(options);
  const requesters: PushRequester[] = [];
  const handlers: HandlerTree = {};

  for (const origin of origins) {
    const { model, reader } = origin;
    const { get } = routes[model.name] as { get?: AppRoute };
    if (get) requesters.push(new PushRequester(origin, get, middleware));
    handlers[model.name] = {
      get: (call: Call) => reader.answer(call),
      mutate: (call: Call) => origin.mutate(call),
    };
  }
  const hub = new PushHub(requesters, host, options.maxSubscriptions);
  handlers[STREAM_NAME] = ({ query, context: { request } }: Call) =>
    hub.answer(request, request.context[OUTER], query.watch as string[]);

  return {
    contract: routes,
    router: routerOf(routes, [keepOuterContext, ...middleware], handlers),
    ...controlsOf(
      host.tags,
      origins.map(({ reader }) => reader),
    ),
  } as never;
}
