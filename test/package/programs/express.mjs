import express from 'express';
import { createExpressEndpoints } from 'tenon-rest/express';
import { callServer, contract, router } from './validated.mjs';

const app = express().use(express.json());
createExpressEndpoints(contract, router, app, {});
const server = app.listen(0, '127.0.0.1', () => callServer(server));
