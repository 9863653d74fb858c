import fc from 'fast-check';
import { expect, it } from 'vitest';
import { EventParser } from './event-parser';

function parse(...chunks: string[]) {
  const parser = new EventParser();
  return chunks.flatMap((chunk) => parser.push(chunk));
}

it.each([
  ['data: a\n\ndata: b\r\rdata: c\r\n\r\n', ['a', 'b', 'c']],
  ['data:a\n\ndata:  b\n\n', ['a', ' b']],
  ['data: a: b\n\n', ['a: b']],
  ['data: a\ndata\ndata: b\n\n', ['a\n\nb']],
  ['data\n\n', ['']],
  [': comment\n\nevent: x\nretry: 1\nData: a\n\n', []],
  ['data: a\u2028b\n\n', ['a\u2028b']],
  ['data: unfinished\n', []],
])('reads %j', (text, data) => {
  expect(parse(text).map((event) => event.data)).toEqual(data);
});

it('keeps the last id until another replaces or clears it', () => {
  const text = 'id: 1\n\ndata:\n\ndata:\n\nid: a\0\ndata:\n\nid\ndata:\n\n';
  expect(parse(text).map((event) => event.id)).toEqual(['1', '1', '1', undefined]);
});

it('gives the same events however the text is cut', () => {
  const unit = fc.constantFrom('data: a', 'data', 'id: 1', ':', ' ', '\n', '\n\n', '\r', '\r\n');
  fc.assert(
    fc.property(
      fc.string({ unit, size: 'medium' }),
      fc.array(fc.nat(), { size: 'medium' }),
      (text, at) => {
        const cuts = [0, ...at.map((cut) => cut % (text.length + 1)).sort((a, b) => a - b)];
        const chunks = cuts.map((cut, index) => text.slice(cut, cuts[index + 1]));
        expect(parse(...chunks)).toEqual(parse(text));
        expect(parse(...text)).toEqual(parse(text));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
