export { shapeFromJsonSchema } from './read-json-schema';
export { readShape } from './read-shape';
export type * from './shape';
export { alternativesOf, propertiesOf, resolveShape, someShape } from './shape-queries';
export { probeZod3Binary } from './probe-zod3-binary';
export { SHAPE_OVERRIDE } from './read-json-schema';
export { isZod3 } from './zod-internals';
