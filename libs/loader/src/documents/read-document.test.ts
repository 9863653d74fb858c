import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeYaml } from './parse-yaml';
import { parseDocument, readDocument, readOpenApi } from './read-document';

const holding = (content: string | Buffer) => ({
  cwd: '.',
  source: { isFile: () => true, read: () => Buffer.from(content) },
});
const utf32 = (text: string) =>
  Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)!).buffer);

test.each([
  '\uFEFF{"a":"é"}',
  '// note\n{ "a": "é", /* last */ }',
  '{a: é}',
  '---\r\na: é\r\n---\r\n',
  '<<: { a: é }',
  Buffer.from('\uFEFFa: é', 'utf16le'),
  Buffer.from('a: é', 'utf16le').swap16(),
  utf32('\uFEFFa: é'),
])('reads %j', (content) => expect(readDocument('f', holding(content))).toEqual({ a: 'é' }));

test.each([
  [' \n', /^f: the file is empty/],
  [Buffer.from('a: 1\nb: é', 'latin1'), /^f: line 2 is not UTF-8/],
  ['{\n"a": 1\n"b": 2}', /^f: not valid JSON.* line 3/],
  ['a: 1\na: 2', /^f: not valid YAML.* line 2/],
  ['a: 1\n---\nb: 2', /^f: holds 2 YAML documents/],
  ['a: &x [*x]', /^f: its YAML aliases/],
  ['swagger: "2.0"', /^f: is Swagger 2/],
  ['a: 1', /^f: is not an OpenAPI document/],
])('refuses %j', (content, message) =>
  expect(() => readOpenApi('f', holding(content))).toThrow(message),
);

test('reads back the YAML that it writes, and JSON with a comment', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const document = JSON.parse(JSON.stringify({ value, day: '2020-01-01', url: 'a://b,}' }));
      expect(parseDocument(writeYaml(document))).toEqual(document);
      expect(parseDocument(`${JSON.stringify(document)} // end`)).toEqual(document);
    }),
    { seed: 1, numRuns: 300 },
  );
});
