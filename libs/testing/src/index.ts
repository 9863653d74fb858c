export { mockRouter, type MockOptions, type MockOverrides } from './mock/mock-router';
export type { TestRouter } from './test-app';
export { testClient, type TestClientOptions } from './test-client';
