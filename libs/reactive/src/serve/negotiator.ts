import type { CorsOptions } from '@tenon/core';
import { createFetchHandler } from '@tenon/serverless';
import { modelsOf } from '../declare/contract';
import type { ReactiveContract } from '../declare/reactive-contract';
import { buildRoutes } from '../routes/routes';
import { STREAM_NAME } from '../wire/names';
import { middlewareOf, type Call } from './call';
import { Edge, relay, type EdgeOptions } from './edge';
import { cacheHostOf } from './options';
import { controlsOf, routerOf, type ContractControls, type HandlerTree } from './serve-contracts';

/** The options of `createNegotiator`. */
export interface NegotiatorOptions extends EdgeOptions {
  /** The path under which the negotiator is mounted. */
  basePath?: string;
  cors?: CorsOptions;
}

/** A Fetch handler, with the controls of its cache. */
export interface Negotiator<TName extends string = string> extends ContractControls<TName> {
  (request: Request): Promise<Response>;
}

/** Caches, falls back and derives edge fields in front of an origin. Mutations and pushes pass through. */
export function createNegotiator<T extends ReactiveContract>(
  contracts: readonly T[],
  options: NegotiatorOptions,
): Negotiator<T['name']> {
  if (!URL.canParse(options?.origin)) {
    throw new TypeError(`createNegotiator: origin must be a URL, not ${options?.origin}`);
  }
  const models = modelsOf('createNegotiator', contracts);
  const unknown = Object.keys(options.cache ?? {}).find(
    (key) => !models.some(({ name }) => name === key),
  );
  if (unknown)
    throw new TypeError(`createNegotiator: cache goes by contract, and none is named ${unknown}`);

  const host = cacheHostOf('createNegotiator', models, options);
  const edges = models.map((model) => new Edge(model, options, host));
  const routes = buildRoutes(
    models.map((model) => ({ model, reads: true, mutates: true })),
    options,
  );
  const handlers: HandlerTree = {
    [STREAM_NAME]: ({ context }: Call) => relay(context.request, options, host),
  };
  for (const edge of edges) {
    handlers[edge.model.name] = {
      get: (call: Call) => edge.reader.answer(call),
      mutate: (call: Call) => edge.mutate(call),
    };
  }

  const { basePath, cors } = options;
  const handle = createFetchHandler(
    routes,
    routerOf(routes, middlewareOf(options), handlers) as never,
    { basePath, cors },
  );
  const readers = edges.map(({ reader }) => reader);
  return Object.assign((request: Request) => handle(request), controlsOf(host.tags, readers));
}
