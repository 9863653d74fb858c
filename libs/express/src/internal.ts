// What Nest builds on, as `@tenon/express`. Users see only ./index.
export { ExpressRequest, sendThroughExpress, type ExpressResponse } from './express-bridge';
export * from './express-paths';
