import { createServer } from 'node:http';
import { attachSockets } from 'tenon-rest/ws';
import { expect, it } from 'vitest';

it.each([
  ['takes an object of handlers', undefined, {}],
  ['authorize must be a function', {}, { authorize: true }],
  ['browsers send "https://a.test"', {}, { allowedOrigins: [/b/, 'https://a.test/'] }],
])('refuses at start-up: %s', (message, router, options) => {
  expect(() => attachSockets(createServer(), {}, router as never, options as never)).toThrow(
    message,
  );
});

it.each([
  { query: { type: 'object' } },
  { clientMessages: { say: { type: 'string' } } },
  { serverMessages: { say: { type: 'string' } } },
])('refuses an object that is no schema, by route: %j', (part) => {
  const feed = {
    type: 'websocket',
    path: '/feed',
    clientMessages: {},
    serverMessages: {},
    ...part,
  };
  expect(() => attachSockets(createServer(), { feed } as never, { feed() {} } as never)).toThrow(
    '/feed',
  );
});
