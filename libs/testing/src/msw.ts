export { mswHandlers, type MswOptions } from './msw-handlers';
export type { TestRouter } from './test-app';
