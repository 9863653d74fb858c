import { expect, test } from 'vitest';
import { deferredDefault } from './deferred-default';

test.each([
  ['a random id', () => crypto.randomUUID(), true],
  ['the present date', () => new Date(), true],
  ['the present in seconds', () => Math.floor(Date.now() / 1000), true],
  ['a fixed date', () => new Date(0), false],
  ['a new but equal object', () => ({ tags: [1n] }), false],
])('%s', (_name, produce, varies) => {
  expect(deferredDefault(produce).varies).toBe(varies);
});
