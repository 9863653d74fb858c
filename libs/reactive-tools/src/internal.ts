export { changesSinceSnapshot } from './compile/compare-snapshots';
export { compile } from './compile/compile';
export { diagnose, type Diagnosis } from './diagnose/diagnose';
export { MEASURE_DEFAULTS } from './diagnose/measure';
export type { Percentiles } from './diagnose/summarize';
export { migrateSavedData, type MigrationReport } from './migrate/migrate-saved-data';
export { isError, type FileResult, type Problem, type ValidationReport } from './report';
export { validate } from './validate/validate';
export { openWorkspace } from './workspace/workspace';
