import { generateOpenApi } from 'tenon-rest/open-api';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { info } from '../test/documents';

function patternOf(schema: z.ZodType) {
  const contract = { get: { method: 'GET', path: '/', responses: { 200: schema } } } as const;
  const { paths } = generateOpenApi(contract, { info });
  return paths['/'].get.responses[200].content['application/json'].schema.pattern;
}

it('leaves out a pattern that only repeats its format', () => {
  const plain = [z.email(), z.guid(), z.iso.date(), z.iso.datetime({ offset: true }), z.ipv4()];
  expect(plain.map(patternOf).filter(Boolean)).toEqual([]);
});

it('keeps a pattern that says more than its format', () => {
  expect(patternOf(z.email({ pattern: /@example$/ }))).toBe('@example$');
  expect(patternOf(z.guid().regex(/^0/))).toBe('^0');
  for (const schema of [z.uuid(), z.iso.datetime(), z.iso.datetime({ offset: true, precision: 0 })])
    expect(patternOf(schema)).toBeDefined();
});
