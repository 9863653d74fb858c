import { RequestMapping, RequestMethod, UseFilters } from '@nestjs/common';
import type { AnyHandler } from 'tenon-rest/adapter';
import {
  DECLARATION,
  TsRestAppRouteMetadataKey,
  TsRestOptionsMetadataKey,
  type Declaration,
} from './metadata';
import type { TsRestOptions } from './options';
import { nestPaths } from './platform/nest-paths';
import { ReplyFilter } from './reply-filter';

/** Gives a decorated method its options, and the filter that also connects Tenon to the platform. */
export function prepareMethod(
  owner: object,
  key: string | symbol,
  descriptor: PropertyDescriptor,
  options: TsRestOptions | undefined,
): void {
  if (options) Reflect.defineMetadata(TsRestOptionsMetadataKey, options, descriptor.value);
  UseFilters(ReplyFilter)(owner, key, descriptor);
}

/** Maps a function to a route. `published` is what guards read under `TsRestAppRouteMetadataKey`. */
export function declareRoute(
  method: AnyHandler,
  declaration: Declaration,
  published: object,
): void {
  const { route, owner } = declaration;
  const paths = nestPaths(route.path).map(({ path }) => path);
  const path = paths.length > 1 ? paths : paths[0];
  const mapping = RequestMapping({ path, method: RequestMethod[route.method] });
  mapping(owner, method.name, { value: method });
  Reflect.defineMetadata(TsRestAppRouteMetadataKey, published, method);
  Reflect.defineMetadata(DECLARATION, declaration, method);
}
