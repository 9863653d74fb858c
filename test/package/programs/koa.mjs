import Koa from 'koa';
import { createKoaMiddleware } from 'tenon-rest/koa';
import { callServer, contract, router } from './validated.mjs';

const app = new Koa().use(createKoaMiddleware(contract, router));
const server = app.listen(0, '127.0.0.1', () => callServer(server));
