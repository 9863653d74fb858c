// What the tools may import, as `@tenon/reactive`. Users see only the entries.
//
// A contract is read with `GET /contracts/NAME?params`. Its reply is marked so (see `readMarks`):
//   Tenon-Latency: normal | degraded | violated
//   Server-Timing: contract;dur=12.3;desc=hit | stale | miss | fallback
//   Tenon-Stamp:   a number that grows with each newer value
// A degraded reply is on time only because an older value stood in: its resolver missed the budget.
export * from './index';
export { isReactiveContract, modelOf } from './declare/contract';
export { parseDuration } from './model/duration';
export { isOlderVersion, type ContractModel } from './model/model';
export { listFields, type DerivedNode, type FieldNode, type ObjectNode } from './model/nodes';
export type { FieldModel } from './model/reactivity';
export { readMarks, type CacheOutcome, type LatencyStatus, type Marks } from './wire/marks';
export { contractPath } from './wire/names';
export { migrateData } from './data/server-data';
export { contractRoutes } from './routes/routes';
export { isRefusal } from './contract-error';
export { deriveLayer } from './data/derive';
export { acceptResolved } from './data/server-data';
export { isWithin, LAYERS } from './model/nodes';
export { PARTIAL_TYPE } from './wire/names';
export type { CompileReport, FileResult, Problem, TenonConfig } from './tools';
