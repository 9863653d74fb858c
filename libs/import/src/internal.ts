export { importDocument, type Imported } from './import-document';
export { describeWarning } from './warnings';
export { oldZodWarning } from './zod-version';
