import type { ContractAnyType, ContractNoBodyType } from '@tenon/schema';
import { toList } from '../list';
import { JSON_TYPE } from '../wire/media-type';
import type { HeadersDefinition } from './headers';
import type { ResponseMap } from './response';
import type { SecurityRequirement, SecurityScheme } from './security';

/** Any string, written so that the compiler keeps a literal's type with no `as const`. */
export type LiteralString = '' | (string & {});

/** A request body's media type. */
export type MediaType =
  'application/json' | 'multipart/form-data' | 'application/x-www-form-urlencoded' | (string & {});

/** How a query or form writes an array: `a[0]=x&a[1]=y`, `a=x&a=y` or `a=x,y`. */
export type ArrayFormat = 'brackets' | 'repeat' | 'comma';

/** What a server accepts before it refuses a request. */
export interface Limits {
  /** The size of a body. Default 1 MiB, or what the framework's own parser is set to. */
  bodyBytes?: number;
  /** The size of a multipart body. Default 25 MiB. */
  uploadBytes?: number;
  /** The nesting of JSON and of query brackets. Default 100. */
  depth?: number;
  /** The fields in a query or form, and the highest array index. Default 10,000. */
  fields?: number;
  /** The issues reported in one reply. Default 100. */
  issues?: number;
}

/** Settings that a route takes from its routers unless it has its own. */
export interface InheritedSettings {
  /** Removes undeclared statuses from the route's types. */
  strictStatusCodes?: boolean;
  /** @deprecated Use the client's `validateResponse`. */
  validateResponseOnClient?: boolean;
  /** `'problem'` makes every error that Tenon raises an RFC 9457 document. */
  errors?: 'problem' | 'default';
  arrayFormat?: ArrayFormat;
  /** OpenAPI's list of alternatives. It only documents: middleware enforces it. */
  security?: readonly SecurityRequirement[];
  /** The schemes that `security` names. */
  securitySchemes?: Record<string, SecurityScheme>;
  tags?: readonly string[];
}

/** The fields of a route, whatever its method. */
export interface RouteFields extends InheritedSettings {
  /** `:name` is a parameter, `:name?` an optional one, `\:` a colon, and a final `*` the rest. */
  path: LiteralString;
  pathParams?: ContractAnyType;
  query?: ContractAnyType;
  headers?: HeadersDefinition;
  responses: ResponseMap;
  summary?: string;
  description?: string;
  operationId?: string;
  deprecated?: boolean;
  /** The ISO date from which the route is deprecated. */
  deprecatedAt?: string;
  /** The ISO date on which the route stops answering. */
  sunset?: string;
  /** Makes the client send a new `Idempotency-Key` with each call. */
  idempotencyKey?: boolean;
  limits?: Limits;
  metadata?: unknown;
}

/** A GET route. */
export interface AppRouteQuery extends RouteFields {
  method: 'GET';
}

/** A route with a request body. */
export interface AppRouteMutation extends RouteFields {
  method: 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Default `application/json`. Of a list, the client picks by the body that it is given. */
  contentType?: MediaType | readonly MediaType[];
  body: ContractAnyType | ContractNoBodyType;
}

/** A DELETE route with no body. */
export interface AppRouteDeleteNoBody extends RouteFields {
  method: 'DELETE';
}

/** A HEAD or OPTIONS route. */
export interface AppRouteProbe extends RouteFields {
  method: 'HEAD' | 'OPTIONS';
}

/** One HTTP route of a contract. */
export type AppRoute = AppRouteQuery | AppRouteMutation | AppRouteDeleteNoBody | AppRouteProbe;

/** A route whose types admit only its declared statuses. */
export type AppRouteStrictStatusCodes = Omit<AppRoute, 'strictStatusCodes'> & {
  strictStatusCodes: true;
};

/** A WebSocket route. HTTP servers, clients and OpenAPI pass over it. */
export interface WebSocketRoute extends Pick<
  RouteFields,
  | 'path'
  | 'pathParams'
  | 'query'
  | 'headers'
  | 'summary'
  | 'description'
  | 'metadata'
  | 'arrayFormat'
  | 'limits'
> {
  type: 'websocket';
  clientMessages: Record<string, ContractAnyType>;
  serverMessages: Record<string, ContractAnyType>;
}

/** A tree of HTTP routes. */
export type AppRouter = { [key: string]: AppRouter | AppRoute };

/** Any contract: a tree of HTTP and WebSocket routes. */
export type ContractRouter = { [key: string]: ContractRouter | AppRoute | WebSocketRoute };

/** Recognises an HTTP route in a type, without comparing it to the whole of `AppRoute`. */
export type RouteLike = { method: string; path: string; responses: unknown };

/** Recognises a WebSocket route in a type. */
export type SocketLike = { type: 'websocket' };

/** The union of a contract's HTTP routes. */
export type FlattenAppRouter<T extends ContractRouter | AppRoute> = T extends AppRoute
  ? T
  : string extends keyof T
    ? AppRoute
    : {
        [K in keyof T]: T[K] extends ContractRouter | AppRoute ? FlattenAppRouter<T[K]> : never;
      }[keyof T];

/** Tells an HTTP route from a router, even from one with children named `method` and `path`. */
export const isAppRoute = (node: ContractRouter | AppRoute | WebSocketRoute): node is AppRoute =>
  typeof (node as AppRoute).method === 'string' && typeof node.path === 'string';

/** Tells a WebSocket route from an HTTP route or a router. */
export const isWebSocketRoute = (
  node: ContractRouter | AppRoute | WebSocketRoute,
): node is WebSocketRoute => (node as WebSocketRoute).type === 'websocket';

/** How messages name a route. */
export const routeLabel = (route: AppRoute): string => `${route.method} ${route.path}`;

/** The media types in which a route takes its body. */
export const requestMediaTypes = (route: AppRoute): readonly string[] =>
  toList((route as AppRouteMutation).contentType ?? JSON_TYPE);
