import { RequestMapping, RequestMethod, UseFilters } from '@nestjs/common';
import {
  DECLARATION,
  reflection,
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
  if (options) reflection.defineMetadata(TsRestOptionsMetadataKey, options, descriptor.value);
  UseFilters(ReplyFilter)(owner, key, descriptor);
}

/** Maps a function to a route. `published` is what guards read under `TsRestAppRouteMetadataKey`. */
export function declareRoute(method: object, declaration: Declaration, published: object): void {
  const { route, owner, methodName } = declaration;
  const paths = nestPaths(route.path).map(({ path }) => path);
  const mapping = {
    path: paths.length > 1 ? paths : paths[0],
    method: RequestMethod[route.method],
  };
  RequestMapping(mapping)(owner, methodName, { value: method });
  reflection.defineMetadata(TsRestAppRouteMetadataKey, published, method);
  reflection.defineMetadata(DECLARATION, declaration, method);
}
