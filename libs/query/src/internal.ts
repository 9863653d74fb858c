// What the libraries above may import, as `@tenon/query`. Users see only ./index.
export * from './index';
export { withCacheRules, type LooseOptions } from './cache-rules';
export { keyPrefixOf, mapQueryTree } from './query-tree';
export { RouteSource, type QueryType } from './route-source';
export { buildersOf } from './init-queries';
export type { SkipToken } from './tanstack-types';
export type { QueryRouteLike, RouterKey } from './types';
