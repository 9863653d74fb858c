// What the libraries above may import from the policies, as `@tenon/policies`. Users see only ./index.
export * from './index';
export { checkFunctions, checkOrigins, wholeNumber } from './check-option';
export { hashParts } from './hash';
export { sharingKeyOf } from './caller/caller';
export { UNPROMPTED } from './caller/unprompted';
export { resolveStoreOptions, type StoreOptions } from './store/store-options';
export { backgroundTimer } from './timer';
