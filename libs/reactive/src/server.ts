export { contractRoutes, type ContractRoutes, type RouteOptions } from './routes/routes';
