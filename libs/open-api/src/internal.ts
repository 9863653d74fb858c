// What the libraries above may import, as `@tenon/open-api`. Users see only ./index.
export * from './index';
export { openApiPathOf } from './document/paths';
export { sameJson } from './json';
export { claimName } from './names';
export { areDisjoint } from './schema/overlap';
export type { InternalOptions } from './options';
