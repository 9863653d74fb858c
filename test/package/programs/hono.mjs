import { Hono } from 'hono';
import { createHonoMiddleware } from 'tenon-rest/hono';
import { call, contract, router } from './validated.mjs';

const app = new Hono().use(createHonoMiddleware(contract, router));
globalThis.fetch = (url, init) => app.request(url, init);
await call('http://localhost');
