export { LEVELS, type Change, type Level, type RouteChange } from './change';
export { compareApis } from './compare-apis';
export { diffDocuments } from './diff-documents';
export { loadSide } from './load-side';
