// What the libraries above may import, as `@tenon/schema`. Users see what the root entry passes on.
export * from './coercion';
export { brand } from './errors/brand';
export { FoundIssuesError } from './errors/found-issues-error';
export { reportable } from './errors/reportable-error';
export { StandardSchemaError } from './errors/standard-schema-error';
export * from './errors/wire-issues';
export { headerLayers, type HeaderLayer } from './headers/header-layers';
export { compileHeaderValidator, validateHeadersSync } from './headers/header-validator';
export { andThen, isPromise, type MaybePromise } from './maybe-promise';
export * from './output';
export { isPlainObject } from './plain-object';
export * from './structure';
export * from './text/dates';
export * from './text/scalars';
export { toJson } from './to-json';
export * from './validation';
export * from './zod-api';
