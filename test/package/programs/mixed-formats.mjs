// A contract and router from the CommonJS build, served by the ESM one.
import { strict as assert } from 'node:assert';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { TsRestResponseError } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import greeting from './greeting.cjs';

const require = createRequire(import.meta.url);
const core = require('tenon-rest');
assert.notEqual(core.TsRestResponseError, TsRestResponseError);
assert(new core.TsRestResponseError({}, { status: 404 }) instanceof TsRestResponseError);

const { contract, router, callServer } = greeting(core, require('tenon-rest/server'));
const server = createServer(createNodeHandler(contract, router));
server.listen(0, '127.0.0.1', () => callServer(server));
