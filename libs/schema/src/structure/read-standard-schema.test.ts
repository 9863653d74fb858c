import * as ark3 from 'arktype';
import * as ark2 from 'arktype2';
import { describe, expect, it, vi } from 'vitest';
import { propertiesOf, resolveShape } from './shape-queries';
import { input, number, output, string } from './test/libraries';

describe.each<[string, any]>([
  ['ArkType 3', ark3],
  ['ArkType 2', ark2],
])('%s', (_name, { type, scope }) => {
  it('reads what JSON Schema has no words for', () => {
    const schema = type({
      at: 'Date | null',
      'id?': 'bigint',
      files: 'File[]',
      five: '5n',
      url: 'URL',
    });
    expect(input(schema).properties).toStrictEqual({
      at: { kind: 'date', nullable: true },
      id: { kind: 'bigint', optional: true },
      files: { kind: 'array', items: { kind: 'binary', as: 'File' } },
      five: { kind: 'enum', values: [5n] },
      url: { kind: 'opaque', reason: 'an instance of URL' },
    });
  });

  it('reads each side of morphs and defaults, without running a morph', () => {
    const morph = vi.fn();
    const schema = type({
      count: 'string.numeric.parse',
      at: 'string.date.parse',
      page: 'number = 1',
      own: type('string').pipe((text: string) => morph(text)),
    });
    expect(input(schema).properties).toMatchObject({
      count: string,
      page: { optional: true },
      own: string,
    });
    expect(output(schema).properties).toMatchObject({
      count: number,
      at: { kind: 'date' },
      own: { kind: 'any' },
    });
    expect(output(schema).properties.page.optional).toBeUndefined();
    expect(morph).not.toHaveBeenCalled();
  });

  it('reads cycles', () => {
    const { node } = scope({ node: { at: 'Date', 'next?': 'node' } }).export();
    const next = resolveShape(propertiesOf(input(node)).next!);
    expect(propertiesOf(next).at).toStrictEqual({ kind: 'date' });
  });
});

describe('another library', () => {
  const schemaWith = (jsonSchema?: object) => ({
    '~standard': { version: 1, vendor: 'other', validate: () => ({}), jsonSchema },
  });

  it('is read through whichever draft it supports', () => {
    const convert =
      (type: string) =>
      ({ target }: { target: string }) => {
        if (target !== 'draft-07') throw new Error('unsupported');
        return { type };
      };
    const schema = schemaWith({ input: convert('string'), output: convert('number') });
    expect([input(schema), output(schema)]).toStrictEqual([string, number]);
  });

  it('is opaque when it has no JSON Schema, or fails to make one', () => {
    expect(input(schemaWith()).reason).toContain('other');
    const failing = schemaWith({
      input: () => {
        throw new Error('no dates');
      },
    });
    expect(input(failing).reason).toContain('no dates');
  });
});
