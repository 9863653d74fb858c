import type { AppRoute } from '@tenon/core';

/** Works something out once for each route, when its first request arrives. */
export function perRoute<T extends object>(make: (route: AppRoute) => T): (route: AppRoute) => T {
  const made = new WeakMap<AppRoute, T>();
  return (route) => {
    if (!made.has(route)) made.set(route, make(route));
    return made.get(route)!;
  };
}
