import type { AppRoute } from '@tenon/core';

const NAME = 'contractEndpoint';

/**
 * A hook's result with its route added. TanStack renders again only for the fields that a component
 * has read, so copying them would make it render for all.
 */
export const withEndpoint = (result: object, route: AppRoute): object =>
  new Proxy(result, {
    get: (target, key) => (key === NAME ? route : Reflect.get(target, key)),
    has: (target, key) => key === NAME || key in target,
    ownKeys: (target) => [...Reflect.ownKeys(target), NAME],
    getOwnPropertyDescriptor: (target, key) =>
      key === NAME
        ? { value: route, enumerable: true, configurable: true }
        : Reflect.getOwnPropertyDescriptor(target, key),
  });
