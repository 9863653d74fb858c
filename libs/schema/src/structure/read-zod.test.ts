import { describe, expect, it } from 'vitest';
import * as z4 from 'zod';
import * as m from 'zod/mini';
import { resolveShape } from './shape-queries';
import {
  any,
  input,
  number,
  output,
  string,
  zod3Versions,
  zod4Versions,
  zodVersions,
} from './test/libraries';

enum Mixed {
  One = 1,
  Two = 'two',
  Alias = 'One',
}

describe.each(zodVersions)('%s', (_name, z) => {
  it('leaves out the reverse mappings of an enum', () => {
    expect(input(z.nativeEnum(Mixed))).toStrictEqual({ kind: 'enum', values: [1, 'two', 'One'] });
  });

  it('marks coercion on the input only', () => {
    expect(input(z.coerce.number().min(1))).toStrictEqual({ ...number, minimum: 1, coerces: true });
    expect(output(z.coerce.date())).toStrictEqual({ kind: 'date' });
  });

  it.each([
    ['email', 'email'],
    ['url', 'uri'],
    ['uuid', 'uuid'],
    ['datetime', 'date-time'],
    ['ulid', 'ulid'],
  ])('names the format of %s', (method, format) => {
    expect(input(z.string().trim()[method]()).format).toBe(format);
  });

  it('reads exact lengths, steps and constrained keys', () => {
    expect(input(z.array(z.string().length(2)).length(3))).toStrictEqual({
      kind: 'array',
      items: { ...string, minLength: 2, maxLength: 2 },
      minItems: 3,
      maxItems: 3,
    });
    expect(input(z.bigint().positive().multipleOf(2n))).toStrictEqual({
      kind: 'bigint',
      exclusiveMinimum: 0,
      multipleOf: 2,
    });
    expect(input(z.record(z.string().min(1), z.number())).keys).toStrictEqual({
      ...string,
      minLength: 1,
    });
  });

  it('is opaque about what has no shape', () => {
    for (const schema of [
      z.set(z.string()),
      z.map(z.string(), z.string()),
      z.symbol(),
      z.nan(),
      z.promise(z.string()),
    ]) {
      expect(input(schema).kind).toBe('opaque');
    }
  });
});

describe.each(zod3Versions)('%s', (_name, z) => {
  const annotated = (schema: object, metaOpenApi: unknown): any =>
    Object.assign(schema, { metaOpenApi });

  it('reads metaOpenApi, and keeps the named schema through wrappers', () => {
    const Post = annotated(z.object({}), [
      { title: 'Post' },
      { description: 'A post', example: {} },
    ]);
    expect(input(Post)).toStrictEqual({
      kind: 'object',
      properties: {},
      description: 'A post',
      meta: { title: 'Post', example: {} },
    });
    expect(input(Post.nullable().optional().describe('x')).named).toBe(input(Post));
    expect(input(annotated(Post.optional(), { title: 'Draft' })).named).toBeUndefined();
  });

  it('lets optional() hide a default', () => {
    expect(output(z.string().default('a').optional())).toStrictEqual({ ...string, optional: true });
  });
});

describe.each(zod4Versions)('%s', (name, z) => {
  const Post = z.object({ id: z.string() }).meta({ id: `Post of ${name}`, description: 'A post' });

  it('recognises a named schema through wrappers and annotations', () => {
    expect(input(Post).named).toBeUndefined();
    for (const use of [
      Post.optional(),
      Post.nullable(),
      Post.describe('x'),
      Post.meta({ deprecated: true }).nullish(),
      z.union([Post, z.null()]),
    ]) {
      expect(input(use).named).toBe(input(Post));
      expect(input(use).meta.id).toBe(`Post of ${name}`);
    }
    expect(input(Post.describe('x')).description).toBe('x');
  });

  it('does not lend the name to another structure', () => {
    const Name = z.string().meta({ id: `Name of ${name}` });
    for (const other of [Name.min(1), Post.extend({ a: z.string() }), Post.partial()]) {
      expect(input(other).meta?.id).toBeUndefined();
      expect(input(other).named).toBeUndefined();
    }
    expect(input(Post.meta({ id: `Other of ${name}` })).named).toBeUndefined();
  });

  it('reads numeric formats', () => {
    expect(input(z.uint32())).toStrictEqual({
      ...number,
      integer: true,
      format: 'uint32',
      minimum: 0,
      maximum: 2 ** 32 - 1,
    });
    expect(input(z.int64())).toStrictEqual({ kind: 'bigint', format: 'int64' });
  });

  it('gives formats and templates their patterns', () => {
    const matches = (schema: unknown, text: string) =>
      new RegExp(input(schema).patterns[0]).test(text);
    const Size = z.templateLiteral([z.int(), 'px']);
    expect([matches(Size, '3px'), matches(Size, '3em')]).toEqual([true, false]);
    expect([matches(z.iso.date(), '2020-02-29'), matches(z.iso.date(), '2021-02-29')]).toEqual([
      true,
      false,
    ]);
  });

  it('reads files and instances', () => {
    expect(input(z.file().min(1).max(9).mime(['image/png']))).toStrictEqual({
      kind: 'binary',
      as: 'File',
      minBytes: 1,
      maxBytes: 9,
      mediaTypes: ['image/png'],
    });
    for (const Class of [File, Blob, Uint8Array, Buffer, ArrayBuffer, ReadableStream]) {
      expect(input(z.instanceof(Class).describe('x'))).toMatchObject({
        kind: 'binary',
        as: Class.name,
      });
    }
    expect(input(z.instanceof(Date))).toStrictEqual({ kind: 'date' });
    expect(input(z.instanceof(class File {})).kind).toBe('opaque');
  });

  it('reads stringbool, prefault, nonoptional and exhaustive records', () => {
    expect([input(z.stringbool()).kind, output(z.stringbool()).kind]).toEqual([
      'string',
      'boolean',
    ]);
    const length = z.string().transform((text: string) => text.length);
    expect(input(length.prefault('ab'))).toStrictEqual({
      ...string,
      optional: true,
      default: { value: 'ab' },
    });
    expect(input(length.default(2))).toStrictEqual({ ...string, optional: true });
    expect(input(z.string().optional().nonoptional())).toStrictEqual(string);
    expect(input(z.record(z.enum(['a']), z.number())).properties).toStrictEqual({ a: number });
  });

  it('follows getters', () => {
    const Node: any = z.object({
      get parent() {
        return Node.describe('Above').optional();
      },
    });
    const { parent } = input(Node).properties;
    expect(parent.resolve()).toBe(input(Node));
    expect(resolveShape(parent)).toMatchObject({
      kind: 'object',
      description: 'Above',
      optional: true,
    });
  });

  it('survives getters that build a schema without end', () => {
    const tree = (): any =>
      z.object({
        get left() {
          return tree();
        },
        get right() {
          return tree();
        },
      });
    expect(input(tree()).kind).toBe('opaque');
    expect(input(z.array(z.string()))).toStrictEqual({ kind: 'array', items: string });
  });
});

describe('the latest Zod', () => {
  it('keeps a name through a refinement', () => {
    const Word = z4.string().meta({ id: 'Word' });
    expect(input(Word.refine(Boolean)).named).toBe(input(Word));
  });

  it('does not give back a flag that was taken from a link', () => {
    const Chain: any = z4.lazy(() => z4.object({ next: Chain.nonoptional() }).optional());
    expect(resolveShape(input(Chain).properties.next).optional).toBeUndefined();
  });

  it('reads each side of a codec', () => {
    const codec = z4.codec(z4.iso.datetime(), z4.date(), {
      decode: (text) => new Date(text),
      encode: (date) => date.toISOString(),
    });
    expect(input(codec)).toMatchObject({ kind: 'string', format: 'date-time' });
    expect(output(codec)).toStrictEqual({ kind: 'date' });
  });

  it('reads xor, exactOptional, loose records and JSON', () => {
    expect(input(z4.xor([z4.string(), z4.number()]))).toStrictEqual({
      kind: 'union',
      options: [string, number],
      exclusive: true,
    });
    expect(input(z4.string().exactOptional())).toStrictEqual({ ...string, optional: true });
    expect(input(z4.looseRecord(z4.string().regex(/^a/), z4.number())).additional).toStrictEqual(
      any,
    );
    expect(input(z4.json()).options[3].items).toMatchObject({ kind: 'lazy', nullable: true });
  });

  it("finds Zod Mini's annotations in the global registry", () => {
    const Tag = m.string().register(m.globalRegistry, { id: 'Tag', examples: ['a'] });
    expect(input(Tag).meta).toStrictEqual({ id: 'Tag', examples: ['a'] });
    expect(input(m.optional(Tag.check(m.describe('x')))).named).toBe(input(Tag));
  });
});
