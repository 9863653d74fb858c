import { SetMetadata } from '@nestjs/common';
import type { AppRoute } from '@tenon/core';
import { declareRoute, prepareMethod } from '../declare-route';
import { useInnermost } from '../interceptor-order';
import { TsRestOptionsMetadataKey } from '../metadata';
import type { TsRestOptions } from '../options';
import { TsRestInterceptor } from './interceptor';

/** Maps a method to a route. The method returns `{ status, body }`. */
export function TsRest(route: AppRoute, options?: TsRestOptions): MethodDecorator;
/** Sets the options of a controller's routes, in either style. */
export function TsRest(options: TsRestOptions): ClassDecorator;
export function TsRest(
  route: AppRoute | TsRestOptions,
  options?: TsRestOptions,
): MethodDecorator | ClassDecorator {
  if (!('path' in route)) return SetMetadata(TsRestOptionsMetadataKey, route);
  return (owner: object, key: string | symbol, descriptor: PropertyDescriptor) => {
    prepareMethod(owner, key, descriptor, options);
    declareRoute(descriptor.value, { route, owner, keys: [] }, route);
    useInnermost(TsRestInterceptor, owner, key, descriptor);
  };
}

/** Another name for `@TsRest(route)`. */
export const Api = (route: AppRoute): MethodDecorator => TsRest(route);
