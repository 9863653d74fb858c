import { contract, derive, fallback, max } from 'tenon-rest/reactive';
import { describe, expect, it } from 'vitest';
import { deriveLayer } from '../data/derive';
import { modelOf } from '../declare/contract';
import { isOlderVersion } from './model';

const compile = (definition: object) =>
  modelOf(contract({ name: 'Card', shape: { a: 'number' }, ...definition } as never));
const on = (dependencies: string[], preferredLayer?: 'edge' | 'client') =>
  derive(() => 1, { dependencies, preferredLayer });

it.each([
  [{ name: 'events' }, 'cannot be named "events"'],
  [{ name: 'a/b' }, 'cannot be named "a/b"'],
  [{ shape: { a: { b: 'strin' } } }, "Contract Card: a.b has the unknown type 'strin'"],
  [{ shape: { a: ['string', 'number'] } }, 'a must list one type'],
  [{ shape: { a: String } }, "a must be a type such as 'string'"],
  [{ shape: { a: null } }, 'a must be an object of fields'],
  [{ constraint: {} }, "the definition has no member 'constraint'"],
  [{ constraints: { latancy: max('1s') } }, "constraints has no member 'latancy'"],
  [{ constraints: { latency: '1s' } }, "latency must be a limit such as max('100ms')"],
  [{ reactivity: { realTime: ['a'] } }, "no member 'realTime'. It takes realtime, static"],
  [{ reactivity: { realtime: 'a' } }, 'reactivity.realtime must be a list'],
  [{ reactivity: { polling: ['a'] } }, 'an item of polling must be an object'],
  [{ versioning: { version: '2', migrate: () => 1 } }, "versioning has no member 'migrate'"],
  [{ shape: { 'a.b': 'string' } }, "a field named 'a.b'"],
  [{ shape: { a: on(['b']), b: on(['c']), c: on(['b']) } }, 'cycle: b → c → b'],
  [
    { shape: { a: on(['user.tier']), user: { id: 'string' } } },
    'a depends on user.tier, which is not',
  ],
  [{ params: { a: on([]) } }, 'params.a cannot be derived'],
  [{ params: { a: 'string' }, input: { a: 'string' } }, 'a is in both params and input'],
  [{ reactivity: { realtime: ['b'] } }, 'reactivity.realtime names b'],
  [{ reactivity: { realtime: ['a'], static: ['a'] } }, 'a cannot both be static and refresh'],
  [{ reactivity: { polling: [{ field: 'a', interval: '0s' }] } }, 'from 1ms to 24d'],
  [{ constraints: { latency: max('fast' as never) } }, 'must be a duration'],
  [{ constraints: { latency: max('1s', fallback('old' as never)) } }, "not 'old'"],
  [{ constraints: { availability: '101%' } }, 'must be a percentage'],
  [{ versioning: { version: '2', deprecated: ['b'] } }, 'deprecated names b'],
])('refuses %j', (definition, message) => {
  expect(() => compile(definition)).toThrow(message);
});

it('orders derived fields, and moves each to the layer of its latest dependency', () => {
  const { derived } = compile({ shape: { c: on(['b']), b: on(['a'], 'edge'), a: on([]) } });
  expect(derived.map(({ path, layer }) => `${path}@${layer}`)).toEqual([
    'a@origin',
    'b@edge',
    'c@edge',
  ]);
});

it('refreshes a derived field with its dependencies, and the dependencies of a client field', () => {
  const { fields } = compile({
    shape: {
      a: 'number',
      b: 'number',
      user: { id: 'string' },
      big: on(['a']),
      label: on(['b'], 'client'),
    },
    reactivity: {
      realtime: ['a'],
      static: ['user'],
      polling: [{ field: 'label', interval: '1.5s' }],
    },
  });
  expect(fields).toMatchObject([
    { path: 'a', realtime: true },
    { path: 'b', realtime: false, intervalMs: 1500 },
    { path: 'user.id', static: true },
    { path: 'big', realtime: true },
  ]);
});

it('compares versions by their numbers', () => {
  expect([
    isOlderVersion('1.9.0', '1.10.0'),
    isOlderVersion('2', '1.10'),
    isOlderVersion('1', '1'),
  ]).toEqual([true, false, false]);
});

describe('deriving', () => {
  const run = (shape: object, data: object) =>
    deriveLayer(compile({ shape }), data as never, 'origin');

  it('gives siblings, the root and other derived fields, and runs each once', () => {
    let runs = 0;
    const data = { rate: 2, items: [{ rate: 3 }, { rate: 4 }] };
    const shape = {
      sum: derive((ctx) => ctx.items[0].cost + ctx.items[1].cost + ctx.double),
      items: [{ rate: 'number', cost: derive((ctx) => ctx.rate * ctx.$root.rate * ctx.double) }],
      double: derive((ctx) => (runs++, ctx.rate * 2)),
      rate: 'number',
    };
    expect(run(shape, data)).toEqual({
      rate: 2,
      double: 4,
      items: [
        { rate: 3, cost: 24 },
        { rate: 4, cost: 32 },
      ],
      sum: 60,
    });
    expect(runs).toBe(1);
    expect(data).toEqual({ rate: 2, items: [{ rate: 3 }, { rate: 4 }] });
  });

  it.each([
    [{ a: derive((ctx) => ctx.b), b: derive((ctx) => ctx.a) }, 'cycle: a → b → a'],
    [{ a: derive((ctx) => ctx.missing) }, 'a depends on missing, which is not in the shape'],
    [{ a: derive((ctx) => ctx.b), b: on([], 'client') }, 'a runs before b'],
    [{ a: derive(async () => 1) }, 'a must be derived synchronously'],
  ])('names a fault that no dependency has declared: %#', (shape, message) => {
    expect(() => run(shape, {})).toThrow(message);
  });
});
