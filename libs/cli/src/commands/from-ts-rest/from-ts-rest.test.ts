import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rewriteManifest, rewriteSource } from '@tenon/from-ts-rest';
import { createProject } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';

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

test('moves a workspace once, byte for byte, and lists the rest', async () => {
  const filesWith = (name: string) => {
    const text = `// café\r\nimport '${name}';\r\n`;
    return {
      'bom.ts': Buffer.from(`\uFEFF${text}`),
      'legacy.js': Buffer.from(text, 'latin1'),
      'little.vue': Buffer.from(`\uFEFF${text}`, 'utf16le'),
      'big.d.ts': Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
      'apps/a/package.json': Buffer.from(`\uFEFF{\r\n\t"dependencies": { "${name}": "1" }\r\n}`),
    };
  };
  const old = "import '@ts-rest/core';";
  const project = createProject({
    ...filesWith('@ts-rest/core'),
    '.gitignore': 'out/\n',
    'out/a.js': old,
    'node_modules/a/a.js': old,
    'pnpm-workspace.yaml': "catalog:\n  '@ts-rest/core': ^3",
    'todo.ts': `import '@ts-rest/solid-query'; import '@ts-rest/core/src/a';
      ({ contentType: 'multipart/form-data', params: { id: encodeURIComponent(id) }, schemaTransformer });`,
  });
  const run = async (...argv: string[]) =>
    JSON.parse(
      (await runTenon(['from-ts-rest', '--json', '--range', '1', ...argv], project)).stdout,
    );

  const planned = await run('--dry-run');
  expect(planned.changed).toHaveLength(5);
  expect(await run()).toEqual({ ...planned, dryRun: false });
  for (const [file, bytes] of Object.entries(filesWith('tenon-rest'))) {
    expect(readFileSync(join(project.cwd, file))).toEqual(bytes);
  }
  expect([project.read('out/a.js'), project.read('node_modules/a/a.js')]).toEqual([old, old]);
  expect(planned.notes.map(({ line, code }: any) => `${line} ${code}`)).toEqual([
    '2 catalog',
    '1 no-counterpart',
    '1 deep-import',
    '2 multipart',
    '2 encoded-path-value',
    '2 schema-transformer',
  ]);
  expect((await run()).changed).toEqual([]);
});
