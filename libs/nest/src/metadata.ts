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
  methodName: string;
  /** The route's place in the router that the method returns. */
  keys: string[];
}

/** What reflect-metadata, which Nest loads, adds to `Reflect`. */
interface Reflection {
  getMetadata<T = unknown>(key: unknown, target: object, property?: string | symbol): T | undefined;
  getMetadataKeys(target: object, property?: string | symbol): unknown[];
  defineMetadata(key: unknown, value: unknown, target: object, property?: string | symbol): void;
}

export const reflection = Reflect as unknown as Reflection;
