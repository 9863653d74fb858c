// What the libraries above may import, as `@tenon/serverless`. Users see only the entries.
export * from './index';
export { FetchSource, type RequestSource } from './app/request-source';
export { createApp, type ServerlessApp } from './app/serverless-app';
export * from './flat-query';
export { createFetchHandler, type FetchHandlerOptions } from './platforms/fetch-handler';
export { CATCH_ALL, createNextHandler, type NextHandlerOptions } from './platforms/next-handler';
export { isAnswer } from './app/failures';
export type { Handler, HandlerEntry } from './types';
