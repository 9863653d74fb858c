import { MULTIPART_TYPE } from '@tenon/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { bodyPlan, refusalOf, type Settings } from './test/plans';

const TYPE = `${MULTIPART_TYPE}; boundary=B`;
const plan = (schema?: unknown, settings?: Settings) =>
  bodyPlan(schema, { contentType: MULTIPART_TYPE, ...settings });
const part = (disposition: string, content = '') =>
  `--B\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${content}\r\n`;
const body = (...parts: string[]) => `${parts.join('')}--B--\r\n`;

describe('fields', () => {
  it.each<[string, string, object]>([
    ['no parts', body(), {}],
    [
      'text as sent',
      body(part('name="a"', '\uFEFF"é"\n%20+\r\r\n')),
      { a: '\uFEFF"é"\n%20+\r\r\n' },
    ],
    ['repeated keys', body(part('name=a', '1'), part('NAME="a"')), { a: ['1', ''] }],
    ['bracket keys', body(part('name="a[b][]"', '1')), { a: { b: ['1'] } }],
    ['a preamble and an epilogue', `hello\r\n${body(part('name=a', '1'))}bye`, { a: '1' }],
    ['no last line break', `${part('name=a', '1')}--B--`, { a: '1' }],
    ['blanks after a boundary', body(part('name=a', '1').replace('B', 'B \t')), { a: '1' }],
    [
      'a look-alike boundary',
      body(part('name=a', '\r\n--Bx\r\n--B--x')),
      { a: '\r\n--Bx\r\n--B--x' },
    ],
    ['a folded header', body(part('\r\n name=a', '1')), { a: '1' }],
    [
      'a part with no content',
      '--B\r\ncontent-disposition:form-data;name=a\r\n\r\n--B--',
      { a: '' },
    ],
    ['an empty file input', body(part('name=a; filename=""')), {}],
    ['`__proto__`', body(part('name="__proto__[a]"', '1')), {}],
  ])('reads %s', (_name, sent, fields) => {
    expect(plan().read(sent, TYPE)).toStrictEqual(fields);
  });

  it('reads a quoted boundary, and a part’s own charset', () => {
    const sent = body(part('name=a\r\nContent-Type: text/plain; charset=latin1', 'é'));
    const type = `${MULTIPART_TYPE}; charset=utf-8; boundary="B"`;
    expect(plan().read(Buffer.from(sent, 'latin1'), type)).toEqual({ a: 'é' });
  });

  it('takes unquoted text under jsonForm too', () => {
    const schema = z.object({ a: z.string(), b: z.string(), c: z.number() });
    const sent = body(part('name=a', '"x"'), part('name=b', '123'), part('name=c', '1'));
    expect(plan(schema, { jsonForm: true }).read(sent, TYPE)).toEqual({ a: 'x', b: '123', c: 1 });
  });
});

describe('files', () => {
  it.each([
    ['filename="résumé 日本.pdf"', 'résumé 日本.pdf'],
    ['filename="a%22b%0A%20.txt"', 'a"b\n%20.txt'],
    ['filename="a\\"b.txt"', 'a"b.txt'],
    ['filename="a\\"', 'a\\'],
    ['filename="a; name=b"', 'a; name=b'],
    [`filename="e.txt"; filename*=UTF-8''%C3%A9.txt`, 'é.txt'],
  ])('reads %s', (parameter, name) => {
    expect(plan().read(body(part(`name=a; ${parameter}`)), TYPE).a.name).toBe(name);
  });

  it('keeps any bytes, with their name and type', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.oneof(fc.constantFrom(13, 10, 45), fc.nat(255)), { size: 'medium' }),
        fc.string({ unit: 'grapheme', minLength: 1 }),
        async (bytes, name) => {
          const form = new FormData();
          form.append('a', new File([Uint8Array.from(bytes)], name, { type: 'image/png' }));
          const [file] = (await plan(z.object({ a: z.file().array() })).readForm(form)).a;
          expect([file.name, file.type]).toEqual([name, 'image/png']);
          expect([...new Uint8Array(await file.arrayBuffer())]).toEqual(bytes);
        },
      ),
      { seed: 1 },
    ));

  it('follows the schema for a part with no file name, and for bytes', () => {
    const schema = z.object({ a: z.file(), b: z.instanceof(Uint8Array) });
    const sent = body(
      part('name=a\r\nContent-Type: image/png', 'x'),
      part('name=b; filename=b', 'x'),
    );
    expect(plan(schema).read(sent, TYPE)).toEqual({ a: expect.any(File), b: Uint8Array.of(120) });
  });
});

describe('refusals', () => {
  const field = part('name=a', '1');

  it('holds JSON to `bodyBytes`, but not text', () => {
    const schema = z.object({ a: z.string(), b: z.looseObject({}).array() });
    const { read } = plan(schema, { limits: { bodyBytes: 3 } });
    const [text, json] = [part('name=a', '[long]'), part('name=b', '{}')];
    expect(read(body(text, json), TYPE)).toEqual({ a: '[long]', b: [{}] });
    expect(refusalOf(() => read(body(json, json), TYPE))).toBe(
      '413 The JSON in the multipart body is larger than 3 bytes',
    );
  });

  const parsed = z.string().transform((text) => JSON.parse(text));
  it.each<[string, unknown]>([
    ['a transform', z.object({ a: parsed })],
    [
      'a preprocess',
      z.object({ a: z.preprocess((text) => JSON.parse(`${text}`), z.array(z.any())) }),
    ],
    ['a refinement', z.object({ a: z.string().refine((text) => JSON.parse(text)) })],
    ['a transform of the whole', z.object({ a: z.string() }).transform(({ a }) => JSON.parse(a))],
    [
      'a union',
      z.union([z.object({ a: z.array(z.any()) }), z.object({ a: z.string(), b: z.string() })]),
    ],
    ['any', z.object({ a: z.any() })],
    ['no schema', undefined],
  ])('counts JSON that meets %s, whoever has read the form', (_, schema) => {
    const { read, adopt } = plan(schema, { limits: { bodyBytes: 5 } });
    expect(refusalOf(() => read(body(part('name=a', ' [1,2]')), TYPE))).toMatch(/^413/);
    expect(refusalOf(() => adopt({ a: ['[1]', '[2]'] }, TYPE))).toMatch(/^413/);
    expect(refusalOf(() => adopt({ a: '[1,2]' }, TYPE))).toBeUndefined();
  });

  it('counts JSON that is quoted under `jsonForm`', () => {
    const schema = z.object({ a: z.array(z.any()) });
    const { read } = plan(schema, { jsonForm: true, limits: { bodyBytes: 5 } });
    expect(refusalOf(() => read(body(part('name=a', '"[1,2]"')), TYPE))).toMatch(/^413/);
  });

  it('limits the headers of all parts together', () => {
    const long = part(`name*=UTF-8''${'%41'.repeat(5000)}`);
    const read = (parts: number) => plan(undefined).read(body(...Array(parts).fill(long)), TYPE);
    expect(Object.keys(read(50))).toEqual(['A'.repeat(5000)]);
    expect(refusalOf(() => read(100))).toMatch(/^400 .*too long together/);
  });

  it.each([
    [body(field), MULTIPART_TYPE, 'names no boundary'],
    [body(field), `${MULTIPART_TYPE}; boundary=C`, 'holds its boundary'],
    [field, TYPE, 'ends before its closing boundary'],
    [body(part('filename=a')), TYPE, 'has no name'],
    [body(part('name=a\r\nnonsense')), TYPE, 'a header with no name'],
    [body(part(`name=${'a'.repeat(20_000)}`)), TYPE, 'headers do not end'],
    [body(part('name=a\r\nContent-Transfer-Encoding: base64', 'eA==')), TYPE, 'Transfer-Encoding'],
    [body(field, field, part('name=b; filename=""')), TYPE, 'more than 2 fields'],
    [body(part('name=f', '{"a":[[]]}')), TYPE, 'more than 2 levels'],
  ])('%#', (sent, type, cause) => {
    const { read } = plan(z.object({ f: z.looseObject({}) }), { limits: { fields: 2, depth: 2 } });
    expect(refusalOf(() => read(sent, type))).toMatch(new RegExp(`^400 .*${cause}`));
  });
});
