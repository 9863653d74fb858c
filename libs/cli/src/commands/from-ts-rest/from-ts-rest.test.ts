import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';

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
