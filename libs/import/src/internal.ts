export { importFile } from './import-file';
export { describeWarning } from './warnings';
