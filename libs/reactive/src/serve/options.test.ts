import { createNodeHandler } from 'tenon-rest/node';
import { contract } from 'tenon-rest/reactive';
import {
  contractRoutes,
  createNegotiator,
  implementContract,
  serveContracts,
} from 'tenon-rest/reactive/server';
import { expect, it } from 'vitest';

const Card = contract({ name: 'Card', shape: { a: 'number' } });
const resolve = () => ({ a: 1 });

it.each([
  [
    'Card: cache.tags must be a function',
    () => implementContract(Card, { resolve, cache: { tags: ['a'] as never } }),
  ],
  [
    'Card: cache.scope must be a function',
    () => implementContract(Card, { resolve, cache: { scope: 'public' as never } }),
  ],
  [
    'serveContracts: scope must be a function',
    () => serveContracts([], { scope: 'public' as never }),
  ],
  ['maxResolves must be a whole number', () => serveContracts([], { maxResolves: 0 })],
  [
    'maxSubscriptions must be a whole number of 21 or more',
    () => serveContracts([], { maxSubscriptions: 5 }),
  ],
  ['contractRoutes takes a list of contracts', () => contractRoutes(Card as never)],
  [
    'createNegotiator takes a list of contracts',
    () => createNegotiator(Card as never, { origin: 'http://origin.test' }),
  ],
])('refuses at start-up: %s', (message, start) => {
  expect(start).toThrow(message);
});

it.each([{ resolve }, { mutate: resolve }])(
  'makes a host refuse jsonQuery, which would read the text "1" as a number: %#',
  (handlers) => {
    const served = serveContracts([implementContract(Card, handlers)]);
    expect(() => createNodeHandler(served.contract, served.router, { jsonQuery: true })).toThrow(
      'Reactive contracts cannot be served with jsonQuery',
    );
  },
);
