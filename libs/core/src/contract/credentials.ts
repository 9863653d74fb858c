import type { AppRoute } from './route';

/** The names under which a route's security schemes carry an API key in one place. */
export const apiKeyNames = (route: AppRoute, place: 'header' | 'query'): string[] =>
  Object.values(route.securitySchemes ?? {}).flatMap((scheme) =>
    scheme.type === 'apiKey' && scheme.in === place ? [scheme.name] : [],
  );

/** The headers that say who is calling a route, in lower case. */
export const credentialHeaders = (route: AppRoute): string[] => [
  'authorization',
  'cookie',
  'proxy-authorization',
  ...apiKeyNames(route, 'header').map((name) => name.toLowerCase()),
];
