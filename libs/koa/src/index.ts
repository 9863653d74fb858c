export {
  createKoaMiddleware,
  type KoaExtras,
  type KoaMiddlewareOptions,
} from './create-koa-middleware';
