export type { ServedRequest } from './served-request';
export { startMock } from './start-mock';
