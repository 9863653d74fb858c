import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rewriteManifest } from './rewrite-manifest';
import { rewriteSource } from './rewrite-source';

test.each([
  "import { a } from '%';",
  'import type {\r\n\ta,\r\n} from"%"',
  "import '%'",
  "export * as a from /* it's here */ '%';",
  "import a = require('%');",
  "const a = require.resolve(\n  '%',\n);",
  'await import(/* webpackChunkName: "a" */ `%`)',
  "declare module '%' {}",
  "jest.mock('%', () => ({ ...jest.requireActual<typeof import('%')>('%') }));",
  "vi.importActual('%')",
  '/// <reference types="%" />',
  "/** @type {import('%').AppRouter} */",
])('rewrites %j', (template) => {
  const withName = (name: string) => template.replaceAll('%', name);
  expect(rewriteSource(withName('@ts-rest/core'))).toBe(withName('tenon-rest'));
  expect(rewriteSource(withName('@ts-rest/serverless/aws'))).toBe(
    withName('tenon-rest/serverless/aws'),
  );
});

test.each([
  "const name = '@ts-rest/core';",
  'const sample = "import { a } from \'@ts-rest/core\'";',
  "import { a } from '@ts-rest/vue-query';",
  "import { a } from '@ts-rest/core/src/lib/dsl';",
])('leaves %j', (text) => expect(rewriteSource(text)).toBe(text));

test('keeps a manifest valid, and its other packages and layout as they were', () => {
  const names = ['a', '@ts-rest/core', '@ts-rest/nest', '@ts-rest/vue-query', 'tenon-rest', 'z'];
  fc.assert(
    fc.property(fc.shuffledSubarray(names), fc.constantFrom('', '\t', '    '), (chosen, indent) => {
      const write = (list: string[]) =>
        JSON.stringify(
          { devDependencies: Object.fromEntries(list.map((name) => [name, '1'])) },
          null,
          indent,
        );
      const rewritten = rewriteManifest(write(chosen), '1');
      const result = Object.keys(JSON.parse(rewritten).devDependencies);
      const expected = new Set(
        chosen.map((name) => name.replace(/@ts-rest\/(core|nest)/, 'tenon-rest')),
      );
      if (chosen.includes(names[1]!) && chosen.includes(names[3]!)) expected.add(names[1]!);
      expect(new Set(result)).toEqual(expected);
      expect(rewritten).toBe(write(result));
      expect(rewriteManifest(rewritten, '1')).toBe(rewritten);
    }),
    { seed: 1, numRuns: 500 },
  );
});
