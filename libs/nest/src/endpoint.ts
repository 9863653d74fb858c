import { isAppRoute, type AppRoute } from '@tenon/core';
import { Pipeline, type PipelineOptions } from '@tenon/server';
import {
  DECLARATION,
  reflection,
  TsRestAppRouteMetadataKey,
  TsRestOptionsMetadataKey,
  type Declaration,
} from './metadata';
import { nestHost } from './nest-host';
import { resolveOptions, type TsRestOptions } from './options';
import type { NestRequest } from './platform/platform';

type RouteMetadata = AppRoute | { appRoute: AppRoute; routeKey: string | null };

/** A controller's method, compiled with the options that apply to it. */
export interface Endpoint {
  route: AppRoute;
  keys: string[];
  options: PipelineOptions;
  pipeline: Pipeline<NestRequest>;
  /** The same with no check of the reply, for `@TsRestRequest()`. */
  requestPipeline(): Pipeline<NestRequest>;
}

const NO_OPTIONS = {};

/** By handler, controller and module options: a method may be inherited, and serve in several modules. */
const compiled = new WeakMap<object, WeakMap<object, WeakMap<object, Endpoint>>>();

function entry<T>(cache: WeakMap<object, T>, key: object, create: () => T): T {
  let value = cache.get(key);
  if (!value) cache.set(key, (value = create()));
  return value;
}

function compile(handler: object, controller: object, moduleOptions?: TsRestOptions): Endpoint {
  const metadata = reflection.getMetadata<RouteMetadata>(TsRestAppRouteMetadataKey, handler)!;
  const isMethodStyle = isAppRoute(metadata as AppRoute);
  const { appRoute: route, routeKey } =
    'appRoute' in metadata ? metadata : { appRoute: metadata, routeKey: null };
  const options = resolveOptions(
    moduleOptions,
    ...[controller, handler].map((level) =>
      reflection.getMetadata<TsRestOptions>(TsRestOptionsMetadataKey, level),
    ),
  );
  const host = nestHost({ isMethodStyle, refusesUndeclared: options.responseValidation });
  const keys =
    reflection.getMetadata<Declaration>(DECLARATION, handler)?.keys ?? (routeKey ? [routeKey] : []);
  let unchecked: Pipeline<NestRequest> | undefined;
  return {
    route,
    keys,
    options,
    pipeline: new Pipeline(route, host, options),
    requestPipeline: () =>
      (unchecked ??= new Pipeline(route, nestHost({ isMethodStyle }), {
        ...options,
        responseValidation: false,
      })),
  };
}

/** Throws `missing` if the handler has no route. */
export function endpointOf(
  handler: object,
  controller: object,
  moduleOptions: TsRestOptions | undefined,
  missing = 'Make sure your route is decorated with @TsRest()',
): Endpoint {
  const byController = entry(compiled, handler, () => new WeakMap());
  const byOptions: WeakMap<object, Endpoint> = entry(byController, controller, () => new WeakMap());
  return entry(byOptions, moduleOptions ?? NO_OPTIONS, () => {
    if (!reflection.getMetadata(TsRestAppRouteMetadataKey, handler)) throw new Error(missing);
    return compile(handler, controller, moduleOptions);
  });
}
