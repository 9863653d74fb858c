import type { HeadersDefinition } from '../contract/headers';
import type { ResponseMap } from '../contract/response';
import type { AppRoute, InheritedSettings, LiteralString } from '../contract/route';
import type { MergeHeadersWithLegacySupport } from './headers';
import type { Merge, Prettify } from './utilities';

/** What `c.router` folds into every route below it. A route's own value wins. */
export interface RouterOptions<TPrefix extends string = LiteralString> extends InheritedSettings {
  /** Put in front of each path, exactly as written. */
  pathPrefix?: TPrefix;
  baseHeaders?: HeadersDefinition;
  /** Responses for the statuses that a route does not declare itself. */
  commonResponses?: ResponseMap;
  /** Merged, one level deep, under each route's `metadata`. */
  metadata?: unknown;
}

/** The options that other types read, under the names that they take on a route. */
type AddedFields<TOptions> = {
  [
    K in keyof TOptions as K extends 'baseHeaders'
      ? 'headers'
      : K & ('strictStatusCodes' | 'errors' | 'metadata')
  ]: TOptions[K];
};

type WithCommon<TResponses, TCommon> = keyof TCommon & keyof TResponses extends never
  ? TCommon & TResponses
  : Prettify<Merge<TCommon, TResponses>>;

type ExtendedRoute<TRoute, TPrefix extends string, TCommon> = {
  [K in keyof TRoute]: K extends 'responses'
    ? WithCommon<TRoute[K], TCommon>
    : K extends 'path'
      ? `${TPrefix}${TRoute[K] & string}`
      : TRoute[K];
};

type WithAdded<TRoute, TAdded> = Prettify<
  Omit<TAdded, keyof TRoute> & {
    [K in keyof TRoute]: K extends keyof TAdded & 'headers'
      ? MergeHeadersWithLegacySupport<TAdded[K], TRoute[K]>
      : K extends keyof TAdded & 'metadata'
        ? Prettify<Merge<TAdded[K], TRoute[K]>>
        : TRoute[K];
  }
>;

type ExtendedNode<TNode, TPrefix extends string, TCommon, TAdded> = TNode extends { path: string }
  ? [TAdded] extends [never]
    ? ExtendedRoute<TNode, TPrefix, TCommon>
    : WithAdded<ExtendedRoute<TNode, TPrefix, TCommon>, TAdded>
  : ExtendedRouter<TNode, TPrefix, TCommon, TAdded>;

/** The tree behind `RouterWithOptions`, with the options already taken apart. */
export type ExtendedRouter<TRoutes, TPrefix extends string, TCommon, TAdded> = {
  [K in keyof TRoutes]: ExtendedNode<TRoutes[K], TPrefix, TCommon, TAdded>;
};

/** What `c.router(routes, options)` returns. Name it to annotate a contract too large to print. */
export type RouterWithOptions<TRoutes, TOptions> = ExtendedRouter<
  TRoutes,
  TOptions extends { pathPrefix: infer Prefix extends string } ? Prefix : '',
  TOptions extends { commonResponses: infer Common } ? Common : unknown,
  keyof AddedFields<TOptions> extends never ? never : Prettify<AddedFields<TOptions>>
>;

type PathEndOnly<TRoute> = {
  [K in keyof TRoute]: K extends 'path' ? `${string}${TRoute[K] & string}` : TRoute[K];
};

/** Once the route is known this changes nothing. Until then, it says that the type is a route. */
type AsRoute<TChanged, TRoute> = TChanged extends AppRoute ? TChanged : TRoute;

/** A router's prefix may come later, so a handler written apart knows only how its path ends. */
export type WithAnyPrefix<TRoute> = PathEndOnly<TRoute> & AsRoute<PathEndOnly<TRoute>, TRoute>;
