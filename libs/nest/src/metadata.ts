import type { AppRoute } from '@tenon/core';

/** On a handler: `{ appRoute, routeKey }` in the handler style, and the route in the method style. */
export const TsRestAppRouteMetadataKey: unique symbol = Symbol.for('ts-rest-app-route');

/** On a handler or controller: the options that its decorator was given. */
export const TsRestOptionsMetadataKey: unique symbol = Symbol.for('ts-rest-options');

export const DECLARATION = Symbol.for('tenon.nest.declaration');

/** Where a route was declared. Nest copies it to the function that it gives to the platform. */
export interface Declaration {
  route: AppRoute;
  /** The controller's prototype. */
  owner: object;
  /** The route's place in the router that the method returns. */
  keys: string[];
}

export const declarationOf = (method: unknown): Declaration | undefined =>
  typeof method === 'function' ? Reflect.getMetadata(DECLARATION, method) : undefined;
