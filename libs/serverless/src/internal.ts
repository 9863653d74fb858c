// What the libraries above may import, as `@tenon/serverless`. Users see only the entries.
export * from './index';
export { isAnswer } from './compat/failures';
export { copyResponse } from './compat/response';
export { createApp, type ServerlessApp } from './compat/serverless-app';
export { createTsr } from './compat/tsr';
export type { Handler, HandlerEntry } from './compat/types';
export * from './host/flat-query';
export { isContent } from './host/headers';
export { decodedOrAsIs } from './host/percent';
export type { Invocation } from './host/platform-request';
export { createFetchHandler } from './platforms/fetch-handler';
