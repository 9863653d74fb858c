import { createServer } from 'node:http';
import * as core from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import * as pipeline from 'tenon-rest/server';
import greeting from './greeting.cjs';

const { contract, router, callServer } = greeting(core, pipeline);
const server = createServer(createNodeHandler(contract, router));
server.listen(0, '127.0.0.1', () => callServer(server));
