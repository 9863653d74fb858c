import { FORM_TYPE, MULTIPART_TYPE } from '@tenon/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { decodePercent } from './percent';
import { bodyPlan, queryPlan, refusalOf } from './test/plans';

const tree: z.ZodType = z.lazy(() =>
  z.union([z.number(), z.date(), z.file(), tree.array(), z.record(z.string(), tree)]),
);
const schemas = fc.constantFrom(
  undefined,
  tree,
  z.object({ a: z.bigint().optional().array().array(), 'a[]': z.tuple([z.boolean(), tree]) }),
);
const settings = fc.record({
  arrayFormat: fc.constantFrom('brackets', 'repeat', 'comma'),
  jsonQuery: fc.boolean(),
  jsonForm: fc.boolean(),
  contentType: fc.constant([FORM_TYPE, MULTIPART_TYPE, 'text/*', 'image/*']),
  limits: fc.constantFrom({}, { depth: 2, fields: 3 }),
});

const soup = (...pieces: string[]) =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: 'max' });
const KEYS = [
  'a',
  '[a]',
  '[]',
  '[0]',
  '[7]',
  '[__proto__]',
  '[constructor]',
  '[prototype]',
  '[length]',
];
const VALUES = [...'[]{}",:1é', '"a"', '2024-01-01', '__proto__', 'constructor', 'null'];
const fields = soup(...KEYS, ...VALUES, ...'&&&===+', '%5B', '%E9', '[99999999999]', '\uD800');
const parts = fc
  .array(
    fc.tuple(
      soup(...KEYS),
      soup('"', '\\', '; filename=', `; filename*=utf-8''%`, '\r\nContent-Type: a/b', '; charset='),
      soup(...VALUES, '\r\n', '--B'),
    ),
  )
  .map((list) =>
    list
      .map(
        ([key, more, value]) =>
          `--B\r\nContent-Disposition:;name="a${key}"${more}\r\n\r\n${value}\r\n`,
      )
      .join('')
      .concat('--B--'),
  );

/** The text's bytes, with a few overwritten. */
const damaged = (texts: fc.Arbitrary<string>) =>
  fc
    .tuple(texts, fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 2 }))
    .map(([text, edits]) => {
      const bytes = new TextEncoder().encode(text);
      for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
      return bytes;
    });
const charsets = fc.constantFrom('', '', '', ';charset=utf-16', ';charset=latin1', ';charset="x');

/** Any error but a refusal fails the property, and so does a run that never sees both outcomes. */
function fuzz<T>(inputs: fc.Arbitrary<T>, decode: (input: T) => unknown) {
  const prototypes = () => [Object.prototype, Array.prototype, Object].map(Reflect.ownKeys);
  const before = prototypes();
  const outcomes = new Set<boolean>();
  const property = fc.property(
    inputs,
    (input) => void outcomes.add(!refusalOf(() => decode(input))),
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
  expect(outcomes.size).toBe(2);
  expect(prototypes()).toEqual(before);
}

describe('every input gives a value or a refusal', { timeout: 120_000 }, () => {
  it('in a path', () =>
    fuzz(soup('%', '%C3', '%A9', 'a', '\uD800'), (text) => decodePercent(text, 'path')));

  it('in a query', () =>
    fuzz(fc.tuple(schemas, settings, fields), ([schema, options, search]) =>
      queryPlan(schema, options).read(search),
    ));

  it.each([
    ['application/json', fc.oneof(fc.json(), soup(...VALUES))],
    [FORM_TYPE, fields],
    [`${MULTIPART_TYPE};boundary=B`, parts],
    ['text/plain', fields],
  ])('in a body of %s', (type, texts) =>
    fuzz(
      fc.tuple(schemas, settings, damaged(texts), charsets),
      ([schema, options, bytes, charset]) => bodyPlan(schema, options).read(bytes, type + charset),
    ),
  );

  it('in what a host has parsed', () =>
    fuzz(
      fc.tuple(schemas, settings, fc.dictionary(soup(...KEYS), fc.jsonValue(), { maxKeys: 4 })),
      ([schema, options, parsed]) => {
        const plan = bodyPlan(schema, options);
        queryPlan(schema, options).fromHost(parsed);
        for (const type of [FORM_TYPE, MULTIPART_TYPE]) plan.coerce(plan.adopt(parsed, type), type);
      },
    ));
});
