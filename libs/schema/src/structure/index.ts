export * from './intersect';
export * from './json-reference';
export * from './keywords';
export { probeZod3Binary } from './probe-zod3-binary';
export { SHAPE_OVERRIDE, shapeFromJsonSchema } from './read-json-schema';
export { readShape } from './read-shape';
export type * from './shape';
export * from './shape-queries';
export { isZod3 } from './zod-internals';
