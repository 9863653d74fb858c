const { createServer } = require('node:http');
const { createNodeHandler } = require('tenon-rest/node');

const { contract, router, callServer } = require('./greeting.cjs')(
  require('tenon-rest'),
  require('tenon-rest/server'),
);
const server = createServer(createNodeHandler(contract, router));
server.listen(0, '127.0.0.1', () => callServer(server));
