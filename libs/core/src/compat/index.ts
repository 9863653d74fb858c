// The rest of ts-rest's exports. Nothing else in the core imports them, so bundles drop them.
export * from './contract-helpers';
export * from './error-schemas';
export type * from './field-types';
export * from './header-validation';
export * from './response-guards';
export type { StandaloneSchema } from './standalone-schema';
export * from './standard-schemas';
export * from './url-helpers';
export type * from './utility-types';
export * from './validation';
export * from './zod-helpers';
