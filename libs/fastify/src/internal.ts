// What Nest builds on, as `@tenon/fastify`. Users see only ./index.
export { addFastifyRoute, headFirst } from './add-route';
export * from './fastify-reply';
export { FastifyHostRequest } from './fastify-request';
export { privateMember } from './private-members';
export { addStockParsers } from './route-parsers';
