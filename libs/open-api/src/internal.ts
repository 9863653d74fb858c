// What the libraries above may import, as `@tenon/open-api`. Users see only ./index.
export * from './index';
export { sameJson, type JsonSchema } from './json';
export { claimName } from './names';
export { areDisjoint } from './schema/overlap';
export { dialectOf, type Dialect } from './schema/dialect';
export type { InternalOptions } from './options';
