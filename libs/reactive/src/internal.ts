// What the tools may import, as `@tenon/reactive`. Users see only the entries.
export * from './index';
export { isRefusal } from './contract-error';
export { deriveLayer } from './data/derive';
export { acceptResolved } from './data/server-data';
export { isReactiveContract, modelOf } from './declare/contract';
export { isOlderVersion, type ContractModel } from './model/model';
export {
  isWithin,
  LAYERS,
  listFields,
  type DerivedNode,
  type FieldNode,
  type ObjectNode,
} from './model/nodes';
export type { FieldModel } from './model/reactivity';
export { contractRoutes } from './routes/routes';
export { readMarks, type CacheOutcome, type Marks } from './wire/marks';
export { contractPath, PARTIAL_TYPE } from './wire/names';
