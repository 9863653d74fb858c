import * as v from 'valibot';
import { expect, it } from 'vitest';
import { input, number, output, string } from './test/libraries';

it('reads defaults on both sides', () => {
  expect(input(v.nullish(v.number(), 1))).toStrictEqual({
    ...number,
    optional: true,
    nullable: true,
    default: { value: 1 },
  });
  expect(output(v.nullish(v.number(), 1))).toStrictEqual({ ...number, default: { value: 1 } });
  expect(output(v.nullable(v.number(), 1))).toStrictEqual(number);
  expect(output(v.nullish(v.number(), null))).toMatchObject({ nullable: true });
  expect(input(v.exactOptional(v.number(), 1)).default).toEqual({ value: 1 });
});

it('applies the checks after a conversion to the output only', () => {
  const Count = v.pipe(v.string(), v.trim(), v.maxLength(3), v.toNumber());
  const schema = v.pipe(Count, v.minValue(1));
  expect(input(schema)).toStrictEqual({ ...string, maxLength: 3, refined: true });
  expect(output(schema)).toStrictEqual({ ...number, minimum: 1 });
});

it('reads formats, with patterns that need no flags', () => {
  const { format, patterns } = input(v.pipe(v.string(), v.email()));
  expect(format).toBe('email');
  expect(new RegExp(patterns[0], 'u').test('Ann@Example.COM')).toBe(true);
  expect(input(v.pipe(v.string(), v.isoTimestamp())).format).toBe('date-time');
  expect(input(v.pipe(v.string(), v.isoDateTime())).format).toBeUndefined();
});

it('reads files, blobs and instances', () => {
  expect(input(v.pipe(v.file(), v.mimeType(['text/csv']), v.maxSize(9)))).toStrictEqual({
    kind: 'binary',
    as: 'File',
    mediaTypes: ['text/csv'],
    maxBytes: 9,
  });
  expect([v.blob(), v.instance(Uint8Array)].map((schema) => input(schema).as)).toEqual([
    'Blob',
    'Uint8Array',
  ]);
});

it('keeps a name until a constraint is added', () => {
  const Name = v.pipe(v.string(), v.metadata({ id: 'Name' }), v.examples(['a']), v.nonEmpty());
  expect(input(Name).meta).toStrictEqual({ id: 'Name', examples: ['a'] });
  expect(input(v.nullable(v.pipe(Name, v.description('x')))).named).toBe(input(Name));
  expect(input(v.pipe(Name, v.maxLength(2))).meta).toStrictEqual({ examples: ['a'] });
});

it('reads the asynchronous forms', () => {
  const name = v.optionalAsync(
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
    async () => 'a',
  );
  expect(input(v.objectAsync({ name })).properties.name).toStrictEqual({
    ...string,
    refined: true,
    optional: true,
  });
  expect(input(v.lazyAsync(() => Promise.reject(new Error('not yet')))).kind).toBe('opaque');
});

it('follows lazy schemas, unless they choose by their input', () => {
  const Tree: any = v.object({ children: v.array(v.lazy(() => Tree)) });
  expect(input(Tree).properties.children.items.resolve()).toBe(input(Tree));
  expect(input(v.lazy((value) => (value ? v.string() : v.number()))).kind).toBe('opaque');
});
