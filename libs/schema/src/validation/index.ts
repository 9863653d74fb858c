export { compileUnboundedValidator, compileValidator, type Validator } from './compile-validator';
export { issueKeys } from './issue-keys';
export type { SchemaError } from './schema-error';
export * from './slot';
export type { StandardSchemaV1 } from './standard-schema';
export * from './validate';
export { acceptsUndefined, validateSync } from './validate-sync';
