import type { ExecutionContext } from '@nestjs/common';
import type { AppRoute } from '@tenon/core';
import type { Endpoint } from 'tenon-rest/adapter';
import { declarationOf, TsRestAppRouteMetadataKey, TsRestOptionsMetadataKey } from './metadata';
import { compileRoute } from './nest-host';
import type { NestRequest } from './nest-request';
import { resolveOptions, type TsRestOptions } from './options';

type RouteMetadata = AppRoute | { appRoute: AppRoute; routeKey: string | null } | undefined;

/** A controller's method, compiled with the options that apply to it. */
export interface CompiledMethod {
  endpoint: Endpoint<NestRequest>;
  /** The route's place in the router that the method returns. */
  keys: string[];
}

const NO_OPTIONS = {};

/** By method, controller and module options: a method may be inherited, and serve in several modules. */
const compiled = new WeakMap<object, WeakMap<object, WeakMap<object, CompiledMethod>>>();

function cached<T>(cache: WeakMap<object, T>, key: object, create: () => NoInfer<T>): T {
  let value = cache.get(key);
  if (!value) cache.set(key, (value = create()));
  return value;
}

/** Throws `missing` if the method has no route. */
export function compiledMethod(
  method: object,
  controller: object,
  moduleOptions: TsRestOptions | undefined,
  missing = 'Make sure your route is decorated with @TsRest()',
): CompiledMethod {
  const byController = cached(compiled, method, () => new WeakMap());
  const byOptions = cached(byController, controller, () => new WeakMap());
  return cached(byOptions, moduleOptions ?? NO_OPTIONS, () => {
    const metadata: RouteMetadata = Reflect.getMetadata(TsRestAppRouteMetadataKey, method);
    if (!metadata) throw new Error(missing);
    const optionsOf = (level: object): TsRestOptions | undefined =>
      Reflect.getMetadata(TsRestOptionsMetadataKey, level);
    const options = resolveOptions(moduleOptions, optionsOf(controller), optionsOf(method));
    if (!('appRoute' in metadata))
      return { endpoint: compileRoute(metadata, options, 'method'), keys: [] };
    const { appRoute, routeKey } = metadata;
    const keys = declarationOf(method)?.keys ?? (routeKey ? [routeKey] : []);
    return { endpoint: compileRoute(appRoute, options, 'handler'), keys };
  });
}

export const compiledMethodOf = (
  context: ExecutionContext,
  moduleOptions: TsRestOptions | undefined,
  missing?: string,
): CompiledMethod =>
  compiledMethod(context.getHandler(), context.getClass(), moduleOptions, missing);
