import fc from 'fast-check';
import { expect, it } from 'vitest';
import { escapePattern, patternOf } from './patterns';

it.each([
  /^[a-c\d_-]+$/i,
  /^[^a-b]\Bc$/i,
  /^(?<x>a|B)\x2d?c*$/i,
  /^[ab-]{1,2}\.?C$/i,
  /^[-a][+-/c]$/i,
  /^[c-]+$/i,
])('spells out the case-insensitivity of %s', (expression) => {
  const pattern = new RegExp(patternOf(expression)!, 'u');
  const texts = fc.string({ unit: fc.constantFrom(...'aAbBcCdD1-_.'), maxLength: 4 });
  fc.assert(
    fc.property(texts, (text) => pattern.test(text) === expression.test(text)),
    { seed: 1, numRuns: 1000 },
  );
});

it('gives no pattern that would mean something else', () => {
  expect([/^a$/m, /a.b/s, /é/i].map(patternOf)).toEqual([undefined, undefined, undefined]);
});

it('escapes any text', () => {
  fc.assert(
    fc.property(fc.string(), (text) => new RegExp(`^${escapePattern(text)}$`, 'u').test(text)),
    { seed: 1 },
  );
});
