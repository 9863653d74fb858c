export { LEVELS, type Change, type Level, type RouteChange } from './change';
export { diffDocuments } from './diff-documents';
export { diffVersions } from './diff-versions';
export { applyIgnoreRules } from './ignore-rules';
