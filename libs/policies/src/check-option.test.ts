import { tracedApi } from 'tenon-rest/otel';
import { cors, etag, idempotency, rateLimit, requestId, verifyWebhook } from 'tenon-rest/policies';
import { expect, it } from 'vitest';

it.each([
  ['rateLimit: limit must be', rateLimit, undefined],
  ['rateLimit: key must be a function', rateLimit, { limit: 1, windowMs: 1, key: 'ip' }],
  ['idempotency: scope must be a function', idempotency, { scope: 'user' }],
  ['idempotency: onError must be a function', idempotency, { onError: console }],
  ['etag: version must be a function', etag, { version: 3 }],
  ['requestId: generate must be a function', requestId, { generate: 'uuid' }],
  ['verifyWebhook: secret must be', verifyWebhook, undefined],
  ['browsers send "https://a.test"', cors, { origin: 'https://a.test/' }],
  [
    'browsers send "http://b.test:81"',
    cors,
    { origin: ['https://a.test', 'http://b.test:81/app'] },
  ],
  ['tracedApi takes the fetcher to wrap', tracedApi, { tracer: undefined }],
])('refuses at start-up: %s', (message, make, options) => {
  expect(() => make(options as never)).toThrow(message);
});
