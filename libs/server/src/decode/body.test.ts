import { FORM_TYPE as FORM, MULTIPART_TYPE as MULTIPART } from '@tenon/core';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { bodyPlan, refusalOf } from './test/plans';

const JSON_TYPE = 'application/json';
const BYTES = 'application/octet-stream';
const s = z.string();
const post = z.object({ title: s });
const blob = z.instanceof(Blob);

describe('kindOf', () => {
  it.each<[string | string[] | undefined, unknown, string | undefined, string | 415]>([
    [undefined, post, 'Application/JSON; charset=utf-8', 'json'],
    [undefined, post, 'application/merge-patch+json', 'json'],
    [undefined, post, FORM, 415],
    [undefined, post, `${MULTIPART}; boundary=x`, 415],
    [undefined, post, 'text/plain', 415],
    [undefined, post, 'text/plain; application/json', 415],
    [undefined, post, undefined, 415],
    [undefined, undefined, 'text/plain', 415],
    [undefined, s, 'text/plain', 'text'],
    [JSON_TYPE, s, 'text/plain', 415],
    [FORM, post, FORM, 'form'],
    [FORM, post, JSON_TYPE, 'json'],
    [FORM, post, MULTIPART, 415],
    [MULTIPART, post, `${MULTIPART}; boundary=x`, 'multipart'],
    [MULTIPART, post, JSON_TYPE, 'json'],
    ['text/csv', s, 'text/csv', 'text'],
    ['text/csv', s, JSON_TYPE, 415],
    ['text/csv', blob, 'text/csv', 'bytes'],
    ['text/csv', undefined, 'text/csv', 'text'],
    ['application/x-custom', s, 'application/x-custom', 'text'],
    ['application/xml', undefined, 'application/xml', 'text'],
    ['image/*', undefined, 'image/png', 'bytes'],
    ['image/*', blob, 'video/mp4', 415],
    ['*/*', blob, JSON_TYPE, 'bytes'],
    ['*/*', post, FORM, 'bytes'],
    [BYTES, blob, undefined, 'bytes'],
    [['text/plain', 'image/png'], s.or(blob), 'text/plain', 'text'],
    [['text/plain', 'image/png'], s.or(blob), 'image/png', 'bytes'],
  ])('%#: a route of %s', (contentType, schema, sent, kind) => {
    const plan = bodyPlan(schema, { contentType });
    if (kind === 415) expect(refusalOf(() => plan.kindOf(sent))).toMatch(/^415 /);
    else expect(plan.kindOf(sent)).toBe(kind);
  });

  it('names what the route takes', () => {
    expect(refusalOf(() => bodyPlan(post, { contentType: [FORM, 'image/*'] }).kindOf('a/b'))).toBe(
      `415 The Content-Type of the request must be ${FORM} or image/*`,
    );
  });
});

describe('JSON', () => {
  const { read } = bodyPlan(post, { limits: { depth: 3 } });
  const text = '{"title":"é€"}';
  const little = (source: string) => Buffer.from(source, 'utf16le');

  it.each<[string, string | Uint8Array, string]>([
    ['UTF-8', text, ''],
    ['UTF-8 with a mark', `\uFEFF${text}`, ''],
    ['a mark against the charset', `\uFEFF${text}`, '; charset=iso-8859-1'],
    ['UTF-16LE with a mark', little(`\uFEFF${text}`), ''],
    ['UTF-16BE with a mark', little(`\uFEFF${text}`).swap16(), '; charset=utf-16'],
    ['UTF-16LE with none', little(text), ''],
    ['UTF-16BE with none', little(text).swap16(), '; charset=UTF-16'],
    ['a quoted charset', little(text).swap16(), ';a="b;charset=x"; Charset="utf-16be"'],
    ['Windows-1252', Buffer.from('{"title":"\xe9\x80"}', 'latin1'), '; charset=windows-1252'],
  ])('reads %s', (_name, sent, parameters) => {
    expect(read(sent, JSON_TYPE + parameters)).toEqual({ title: 'é€' });
  });

  it.each<[string | Uint8Array, string, string]>([
    ['{"secret" 1}', '', '400 The request body is not valid JSON (at position 10)'],
    ['secret', '', '400 The request body is not valid JSON'],
    ['{}', '; charset=klingon', '415 The charset of the request body is not supported; use UTF-8'],
    [
      Buffer.from('"\xe9"', 'latin1'),
      '',
      '400 The request body is not valid UTF-8; name its charset in Content-Type',
    ],
    ['{} ', '; charset=utf-16le', '400 The request body is not valid UTF-16LE'],
    ['[[{"a":[]}]]', '', '400 The request body is nested more than 3 levels deep'],
  ])('refuses %s', (sent, parameters, refusal) => {
    expect(refusalOf(() => read(sent, JSON_TYPE + parameters))).toBe(refusal);
  });

  it('tells a replacement character that was sent from broken bytes', () => {
    expect(read(Buffer.from('{"title":"\uFFFD"}'), JSON_TYPE)).toEqual({ title: '\uFFFD' });
  });

  it('counts only real nesting', () => {
    expect(read('[[["[[[["]],[],[]]', JSON_TYPE)).toEqual([[['[[[[']], [], []]);
  });

  it.each(['__proto__', '__pr\\u006fto__'])('drops the key %s', (key) => {
    const body = read(`{"a":{"${key}":{"b":1}},"constructor":{"prototype":1,"c":1}}`, JSON_TYPE);
    expect(JSON.stringify(body)).toBe('{"a":{},"constructor":{"c":1}}');
  });

  it('restores dates and nothing else, on a form route too', () => {
    const plan = bodyPlan(z.object({ at: z.date(), n: z.number() }), { contentType: FORM });
    expect(plan.read('{"at":"2024-01-01","n":"1"}', JSON_TYPE)).toEqual({
      at: new Date('2024-01-01'),
      n: '1',
    });
  });
});

describe('forms, text and bytes', () => {
  it.each([
    ['', 'title=%C3%A9+é', 'é é'],
    ['; charset=ISO-8859-1', 'title=%E9+100%25', 'é 100%'],
    ['; charset=Shift_JIS', 'title=%83A', 'ア'],
  ])('reads a form%s', (parameters, sent, title) => {
    expect(bodyPlan(post, { contentType: FORM }).read(sent, FORM + parameters)).toEqual({ title });
  });

  it('coerces text', () => {
    expect(bodyPlan(z.number(), { contentType: 'text/plain' }).read('1', 'text/plain')).toBe(1);
    expect(bodyPlan(s).read(' 1\r\n', 'text/plain')).toBe(' 1\r\n');
  });

  it.each([Blob, File, Uint8Array, Buffer, ArrayBuffer])('gives bytes as $name', async (form) => {
    const plan = bodyPlan(z.instanceof(form as any), { contentType: 'image/*' });
    const pooled = Uint8Array.of(9, 0, 255, 9).subarray(1, 3);
    for (const body of [plan.read(pooled, 'image/png'), plan.adopt(pooled, 'image/png')]) {
      expect(body).toBeInstanceOf(form);
      expect([...new Uint8Array(await new Response(body).arrayBuffer())]).toEqual([0, 255]);
      if (body instanceof Blob) expect(body.type).toBe('image/png');
    }
  });

  it.each([Uint8Array, Buffer, Blob, File, ArrayBuffer])('gives Zod 3 its $name', (form) => {
    const plan = bodyPlan(z3.instanceof(form as any), { contentType: BYTES });
    expect(plan.read('a', BYTES)).toBeInstanceOf(form);
  });

  it('gives a Uint8Array of its own by default', () => {
    const body = bodyPlan(undefined, { contentType: BYTES }).read(Buffer.from('a'), BYTES);
    expect(body).toStrictEqual(Uint8Array.of(97));
    expect(body.buffer.byteLength).toBe(1);
  });
});

describe('adopt', () => {
  it('checks depth', () => {
    const { adopt } = bodyPlan(post, { limits: { depth: 1 } });
    expect(adopt({ a: 1 }, JSON_TYPE)).toEqual({ a: 1 });
    expect(refusalOf(() => adopt({ a: [] }, JSON_TYPE))).toMatch(/^400 .*nested/);
  });

  it('expands the keys of a form, even on a route that declares none, but not of JSON', () => {
    const plan = bodyPlan(z.object({ a: z.number().array() }));
    expect(plan.coerce(plan.adopt({ 'a[0]': '1' }, FORM), FORM)).toEqual({ a: [1] });
    expect(plan.adopt({ 'a[0]': '1' }, JSON_TYPE)).toEqual({ 'a[0]': '1' });
  });

  it('unquotes multer’s fields under jsonForm', () => {
    const fields = Object.assign(Object.create(null), { title: '"x"' });
    const plan = bodyPlan(post, { contentType: MULTIPART, jsonForm: true });
    expect(plan.adopt(fields, `${MULTIPART}; boundary=x`)).toStrictEqual({ title: 'x' });
  });

  it('parses raw bytes only for a schema that asks for something else', () => {
    const raw = Buffer.from('{"title":"x"}');
    expect(bodyPlan(post).adopt(raw, JSON_TYPE)).toEqual({ title: 'x' });
    expect(bodyPlan(z.any()).adopt(raw, JSON_TYPE)).toBe(raw);
    expect(bodyPlan().adopt(raw, JSON_TYPE)).toBe(raw);
    expect(bodyPlan(post).adopt(raw, 'image/png')).toBe(raw);
    expect(bodyPlan(post).adopt(raw, `${JSON_TYPE}; charset=klingon`)).toBe(raw);
  });

  it('turns a host’s text into the bytes that are asked for', async () => {
    const body = bodyPlan(blob, { contentType: 'text/plain' }).adopt('é', 'text/plain');
    expect(await (body as Blob).text()).toBe('é');
  });
});

describe('whenAbsent', () => {
  const optionals = z.object({ a: s.optional() });
  const arrays = z.object({ a: s.array() });

  it.each<[string, unknown, string | undefined, unknown, unknown]>([
    ['no schema', undefined, undefined, {}, {}],
    ['an optional body', post.nullish(), undefined, {}, undefined],
    ['any', z.any(), undefined, {}, undefined],
    ['null', post.nullable(), undefined, {}, null],
    ['the placeholder', post, undefined, {}, {}],
    ['optional properties', optionals, undefined, undefined, {}],
    ['arrays in JSON', arrays, undefined, undefined, undefined],
    ['arrays in a form', arrays, FORM, undefined, { a: [] }],
    ['arrays in a form, with a placeholder', arrays, MULTIPART, {}, { a: [] }],
    ['a required property', post, FORM, undefined, undefined],
  ])('%s', (_name, schema, contentType, placeholder, value) => {
    expect(bodyPlan(schema, { contentType }).whenAbsent(placeholder)).toStrictEqual(value);
  });
});
