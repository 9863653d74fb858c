export {
  createHonoMiddleware,
  type HonoExtras,
  type HonoMiddlewareOptions,
} from './create-hono-middleware';
