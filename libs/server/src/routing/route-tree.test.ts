import fc from 'fast-check';
import { pathOf, searchOf } from '@tenon/core';
import { getCompleteUrl } from 'tenon-rest';
import { describe, expect, it } from 'vitest';
import { Refusal } from '../refusal';
import { decodeParams } from './decode-params';
import { RouteTree } from './route-tree';

function treeOf(templates: string[], options = {}) {
  const tree = new RouteTree<string>(options);
  for (const template of templates) tree.add('GET', template, template, template);
  return tree;
}

function find(tree: RouteTree<string>, path: string, method = 'GET') {
  const match = tree.find(method, path);
  return match && [match.value, decodeParams(match)];
}

const TEMPLATES = [
  '/',
  '/a',
  '/a/b',
  '/a/:x',
  '/a/:x.json',
  '/a/:x.:y',
  '/a/b/c',
  '/a/:x/d',
  '/a/*',
  '/o/:x?/:y?',
  '/o',
  '/é x/\\:b',
];

describe('find', () => {
  const CASES: [string, string?, object?][] = [
    ['/', '/', {}],
    ['/a/', '/a', {}],
    ['/a/b', '/a/b', {}],
    ['/a/c', '/a/:x', { x: 'c' }],
    ['/a/c.d.json', '/a/:x.json', { x: 'c.d' }],
    ['/a/c.tar.gz', '/a/:x.:y', { x: 'c.tar', y: 'gz' }],
    ['/a/.json', '/a/:x', { x: '.json' }],
    ['/a/b/d', '/a/:x/d', { x: 'b' }],
    ['/a/b.c/e', '/a/*', { '*': 'b.c/e' }],
    ['/a/%62', '/a/:x', { x: 'b' }],
    ['/a/%252F%2F', '/a/:x', { x: '%2F/' }],
    ['/o', '/o', {}],
    ['/o/1', '/o/:x?/:y?', { x: '1' }],
    ['/o/1/2/', '/o/:x?/:y?', { x: '1', y: '2' }],
    ['/%c3%a9%20x/:b', '/é x/\\:b', {}],
    ['/%61'],
    ['/A'],
    ['//a'],
    ['/o//2'],
    ['/constructor'],
    ['*'],
  ];

  it.each(CASES)('gives %s to %s in any order of declaration', (path, template, params) => {
    const orders = fc.shuffledSubarray(TEMPLATES, { minLength: TEMPLATES.length });
    for (const order of fc.sample(orders, { seed: 1, numRuns: 10 }))
      expect(find(treeOf(order), path)).toEqual(template && [template, params]);
  });

  it('passes over a fixed segment that lacks the method', () => {
    const tree = treeOf(['/a/:x']);
    tree.add('POST', '/a/new', 'create', 'create');
    expect(find(tree, '/a/new')).toEqual(['/a/:x', { x: 'new' }]);
    expect(find(tree, '/a/new', 'HEAD')).toEqual(['/a/:x', { x: 'new' }]);
    expect(find(tree, '/a/old', 'POST')).toBeUndefined();
  });

  it('can ignore the case of fixed text, and keeps that of values', () => {
    const tree = treeOf(['/Files/:x.JSON'], { ignoreCase: true });
    expect(find(tree, '/fILES/Ab.Json')).toEqual(['/Files/:x.JSON', { x: 'Ab' }]);
  });

  it('gives any path a match, no match or a 400', () => {
    const trees = [treeOf(TEMPLATES), treeOf(TEMPLATES, { ignoreCase: true })];
    const unit = fc.constantFrom(...'/ / /a /o b . .json % %2F %ff %C3 İ * : __proto__'.split(' '));
    const outcomes = new Set<unknown>();
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit }), fc.string({ unit: 'binary' })), (path) => {
        for (const tree of trees) {
          try {
            const match = tree.find('GET', `/a${path}`);
            expect(match?.values.length).toBe(match?.names.length);
            outcomes.add(match && decodeParams(match) ? 'match' : 'none');
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
            outcomes.add(error.status);
          }
        }
      }),
      { seed: 1, numRuns: 2000 },
    );
    expect(outcomes).toEqual(new Set(['match', 'none', 400]));
  });

  it('takes a path of very many segments', () => {
    expect(treeOf(TEMPLATES).find('GET', '/a'.repeat(100_000))?.value).toBe('/a/*');
  });

  it.each(['/p/:x/q/:y', '/p/v:x.json/:y?', '/p/:x-:y', '/p/:x.:y', '/p/:x~:y/q'])(
    'finds the values that the client wrote into %s',
    (path) => {
      const unit = fc.oneof(
        fc.constantFrom(...'-.~%/a2'),
        fc.string({ unit: 'binary', maxLength: 1 }),
      );
      const value = fc.string({ unit }).filter((text) => !/^\.{0,2}$/.test(text));
      const tree = treeOf([path]);
      fc.assert(
        fc.property(value, value, (x, y) => {
          const url = new URL(getCompleteUrl(undefined, 'http://host', { x, y }, { path }));
          expect(find(tree, url.pathname)).toEqual([path, { x, y }]);
        }),
        { seed: 1, numRuns: 300 },
      );
    },
  );
});

describe('add', () => {
  it.each([
    ['/a/:x', '/a/:y'],
    ['/a', '/a/'],
    ['/a/:x?', '/a/:y'],
    ['/a/:x.json', '/a/:y.json'],
    ['/*', '/*'],
  ])('refuses %s beside %s, and names both', (first, second) => {
    expect(() => treeOf([first, second])).toThrow(
      `"${first}" (GET ${first}) and "${second}" (GET ${second})`,
    );
  });

  it('refuses parameters with nothing between them', () => {
    expect(() => treeOf(['/:a:b'])).toThrow('cannot be told apart');
  });
});

it.each([
  ['/a?b=?', '/a', 'b=?'],
  ['/a#b?c', '/a', ''],
  ['/a?b#c', '/a', 'b'],
  ['/a?to=http://b/c', '/a', 'to=http://b/c'],
  ['http://host/a?b', '/a', 'b'],
  ['http://host?b', '/', 'b'],
])('splits the target %s', (url, path, search) => {
  expect([pathOf(url), searchOf(url)]).toEqual([path, search]);
});
