export { shapeFromJsonSchema } from './read-json-schema';
export { readShape } from './read-shape';
export type * from './shape';
export {
  intersect,
  intersectMembers,
  isPlainShape,
  joinerOf,
  type Members,
  type PlainShape,
} from './intersect';
export { isMultiple, stricter } from './keywords';
export { findReferred, nodesIn, parseReference } from './json-reference';
export { alternativesOf, childrenOf, propertiesOf, resolveShape, someShape } from './shape-queries';
export { probeZod3Binary } from './probe-zod3-binary';
export { SHAPE_OVERRIDE } from './read-json-schema';
export { isZod3 } from './zod-internals';
