export { advanceSnapshot } from './compile/advance-snapshot';
export { changesSinceSnapshot } from './compile/compare-snapshots';
export { generate } from './compile/generate';
export { readSnapshot, takeSnapshot, writeSnapshot } from './compile/snapshot';
export { commentText, literal } from './compile/source-text';
export { syncFiles } from './compile/sync-files';
export { LATENCY_OPTIONS } from './diagnose/check-latency';
export { measure, MEASURE_DEFAULTS } from './diagnose/measure';
export { caveatsFor, remediesFor } from './diagnose/remedies';
export { percentiles, summarize, type Percentiles, type Summary } from './diagnose/summarize';
export { pathOf, serverOf } from './diagnose/target';
export { migrateContent, type Outcome } from './migrate/migrate-content';
export { checkLossless, inLayoutOf, readSaved, type SavedFile } from './migrate/saved-file';
export { writeAll, type Rewrite } from './migrate/write-all';
export { checkContracts } from './validate/check-contracts';
export { countBranches } from './validate/complexity';
export {
  contractGlobs,
  isError,
  loadContracts,
  modelNamed,
  type FoundContract,
  type FoundContracts,
} from './workspace/load-contracts';
export {
  CONFIG_OPTION,
  findFiles,
  folderOf,
  openWorkspace,
  type Workspace,
} from './workspace/workspace';
