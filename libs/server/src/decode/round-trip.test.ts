import {
  encodeJsonQuery,
  encodeMultipart,
  encodeQuery,
  FORM_TYPE,
  MULTIPART_TYPE,
} from '@tenon/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bodyPlan, queryPlan } from './test/plans';
import { schemasWithValues } from './test/schemas';

type Send = (schema: unknown, value: any) => unknown;

const FORMATS = ['brackets', 'repeat', 'comma'] as const;
const carriers: [string, Send][] = [
  ...FORMATS.flatMap((arrayFormat): [string, Send][] => [
    [
      `a query with ${arrayFormat}`,
      (schema, value) => queryPlan(schema, { arrayFormat }).read(encodeQuery(value, arrayFormat)),
    ],
    [
      `a form with ${arrayFormat}`,
      (schema, value) =>
        bodyPlan(schema, { arrayFormat, contentType: FORM_TYPE }).read(
          encodeQuery(value, arrayFormat),
          FORM_TYPE,
        ),
    ],
  ]),
  [
    'jsonQuery',
    (schema, value) => queryPlan(schema, { jsonQuery: true }).read(encodeJsonQuery(value)),
  ],
  ...[false, true].map((jsonForm): [string, Send] => [
    jsonForm ? 'multipart with jsonForm' : 'multipart',
    (schema, value) =>
      bodyPlan(schema, { jsonForm, contentType: MULTIPART_TYPE }).readForm(
        encodeMultipart(value, jsonForm),
      ),
  ]),
];

describe('what the client encodes comes back unchanged', { timeout: 120_000 }, () => {
  it.each(carriers)('in %s', (_name, send) =>
    fc.assert(
      fc.asyncProperty(schemasWithValues, async ({ schema, value }) => {
        expect(await send(schema, value)).toEqual(value);
      }),
      { seed: 1, numRuns: 300, endOnFailure: true },
    ),
  );
});
