export { Caller } from './caller';
export { variableFor } from './curl';
export { Referee } from './referee';
export type { Report, Skip } from './report';
export { selectRoutes } from './select-routes';
export { readPathParams, type Settings } from './settings';
export { verifyRoutes } from './verify';
