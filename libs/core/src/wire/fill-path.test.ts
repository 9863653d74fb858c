import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fillPath } from './fill-path';
import { parsePath } from './path';

const SEEDED = { seed: 7, numRuns: 300 };
const text = fc
  .oneof(
    fc.string({ unit: 'grapheme', minLength: 1 }),
    fc.stringMatching(/^[a./%?#:$&*\\ -]{1,6}$/),
  )
  .filter((value) => value !== '.' && value !== '..');

describe('fillPath', () => {
  it.each([
    ['/a/:id', { id: 0 }, '/a/0'],
    ['/a/:id', { id: false }, '/a/false'],
    ['/a/:id', { id: 10n ** 20n }, '/a/100000000000000000000'],
    ['/a/:day', { day: new Date(0) }, '/a/1970-01-01T00%3A00%3A00.000Z'],
    ['/a/:id/', { id: '%2F' }, '/a/%252F/'],
    ['/a/:v?', { v: '2' }, '/a/2'],
    ['/a/:v?', undefined, '/a'],
    ['/a/:x?/b/:y?', { x: null, y: '' }, '/a/b'],
    ['/:id/:id2', { id: ':id2', id2: 'b' }, '/%3Aid2/b'],
    ['/:name.json', { name: 'a.b' }, '/a.b.json'],
    ['/:name.:ext?', { name: 'a' }, '/a'],
    ['/:from-:to', { from: 'a-b', to: 'c-d' }, '/a-b-c%2dd'],
    ['/:from-:to.:ext', { from: 'a', to: 'b-c', ext: 'tar.gz' }, '/a-b%2dc.tar%2egz'],
    ['/jobs/:id\\:run', { id: 1 }, '/jobs/1:run'],
    ['/files/*', { '*': 'a b/c' }, '/files/a%20b/c'],
  ])('fills %s with %o', (template, params, path) => {
    expect(fillPath(template, params)).toBe(path);
  });

  it.each([undefined, null, '', '.', '..'])('refuses %o, and names the parameter', (id) => {
    expect(() => fillPath('/posts/:id', { id })).toThrow('params.id of /posts/:id');
  });

  it.each(['../a', 'a/./b', 'a/..'])('refuses %s as the rest of a path', (rest) => {
    expect(() => fillPath('/files/*', { '*': rest })).toThrow(TypeError);
  });

  it('keeps any value inside its own segment of the URL that fetch sends', () => {
    fc.assert(
      fc.property(text, text, (a, b) => {
        const url = new URL(fillPath('/x/:a/:b/y', { a, b }), 'http://localhost');
        expect(url.pathname.split('/').map(decodeURIComponent)).toEqual(['', 'x', a, b, 'y']);
        expect(url.search + url.hash).toBe('');
      }),
      SEEDED,
    );
  });

  it('lets two values in one segment be split at the last separator', () => {
    fc.assert(
      fc.property(text, text, fc.constantFrom('-', '.', '~', ','), (a, b, separator) => {
        const segment = fillPath(`:a${separator}:b`, { a, b });
        const at = segment.lastIndexOf(separator);
        expect([segment.slice(0, at), segment.slice(at + 1)].map(decodeURIComponent)).toEqual([
          a,
          b,
        ]);
      }),
      SEEDED,
    );
  });
});

it('parses a template into text and parameters', () => {
  expect(parsePath('/a\\:b/:id.json/:v?')).toEqual([
    '/a:b/',
    { name: 'id', optional: false, lead: '' },
    '.json',
    { name: 'v', optional: true, lead: '/' },
    '',
  ]);
});
