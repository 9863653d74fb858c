import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findReferred, parseReference } from './json-reference';
import { shapeFromJsonSchema } from './read-json-schema';

it('finds any key that is escaped as RFC 6901 says', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), (key) => {
    const segment = encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
    const { address, fragment } = parseReference(`my%20file.json#/a/${segment}/0`);
    expect([address, findReferred({ a: { [key]: [7] } }, fragment)]).toEqual(['my file.json', 7]);
  });
  fc.assert(property, { seed: 1, examples: [['~1/'], ['%25']] });
});

it.each(['/missing', '/constructor', '/a/0', 'noAnchor'])('finds nothing at %s', (fragment) => {
  expect(findReferred({ a: 'text' }, fragment)).toBeUndefined();
});

it.each(['#name', '#/$defs/100%ab'])('reads a shape through %s', ($ref) => {
  const $defs = { '100%ab': { $anchor: 'name', type: 'boolean' } };
  expect(shapeFromJsonSchema({ $ref, $defs }).kind).toBe('boolean');
});
