export { variableFor } from './curl';
export type { SkippedCheck, VerifyReport } from './report';
export { verifyServer } from './verify-server';
