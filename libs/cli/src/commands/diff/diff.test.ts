import { execFileSync } from 'node:child_process';
import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Change } from '@tenon/diff';
import { documentOf, json } from '../../../../diff/src/test/documents';
import { createProject, type Files } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';

const contractOf = (route: string, imports = '') => `
  import { initContract } from 'tenon-rest';
  import { z } from 'zod';
  ${imports}
  const c = initContract();
  export const contract = c.router({ a: { method: 'POST', path: '/a', body: c.noBody(), responses: {}, ${route} } });`;

async function changesIn(project: { cwd: string }, ...argv: string[]) {
  const { stdout, stderr, code } = await runTenon(['diff', ...argv, '--json'], project);
  expect(stdout, stderr).not.toBe('');
  const changes: Change[] = JSON.parse(stdout).changes;
  expect(code).toBe(changes.some(({ level }) => level === 'breaking') ? 1 : 0);
  return changes.map((change) => [change.level, change.code, change.field].join(' ').trim());
}

describe('contracts', () => {
  const socket = (client: string, server: string) =>
    `type: 'websocket', method: undefined, clientMessages: { ${client} }, serverMessages: { ${server} }`;
  const reply = (n: string) =>
    `responses: { 200: z.object({ at: z.string().transform(Number), n: ${n} }) }`;

  test.each([
    ["path: '/a/:id'", "path: '/a/:postId'", []],
    ["path: '/a/:id?'", "path: '/a/:id'", ['breaking route-removed']],
    ["path: '/a/*'", "path: '/a/:name'", ['breaking wildcard-changed']],
    ['', 'limits: { bodyBytes: 10 }', ['breaking limit-lowered']],
    [
      'body: z.object({})',
      'body: z.object({ n: z.int().default(1) })',
      ['safe request-property-added n'],
    ],
    [
      'body: z.object({ n: z.int() })',
      'body: z.object({ n: z.int().refine(Boolean) })',
      ['warning request-refinement-added n'],
    ],
    [
      'responses: { 200: z.string() }',
      'responses: { 200: c.type<string>() }',
      ['warning response-not-compared'],
    ],
    ['query: c.type<{}>()', 'query: z.object({ n: z.int() })', ['warning request-not-compared']],
    [reply('z.int()'), reply('z.string()'), ['breaking response-type-changed n']],
    [reply('z.int()'), reply('z.custom()'), ['warning response-not-compared n']],
    [
      socket('say: z.string(), quit: z.null()', 'said: z.string()'),
      socket('say: z.string().nullable()', 'said: z.string().nullable()'),
      [
        'breaking request-message-removed',
        'breaking response-null-added',
        'safe request-null-added',
      ],
    ],
  ])('%s to %s', async (before, after, expected) => {
    const project = createProject({ 'old.ts': contractOf(before), 'new.ts': contractOf(after) });
    expect(await changesIn(project, 'old.ts', 'new.ts')).toEqual(expected);
  });

  test.each(['3.0', '3.1'])('a contract equals its own OpenAPI %s document', async (version) => {
    const route = `query: z.object({ tags: z.array(z.string()), page: z.int().positive().default(1) }),
      body: z.object({ id: z.uuid().nullable(), mode: z.union([z.literal(1), z.string()]) }).meta({ id: 'A' }).nullable(),
      responses: { 200: z.record(z.string(), z.number().gt(0)), 404: c.type<string>() }`;
    const project = createProject({ 'c.ts': contractOf(route) });
    await runTenon(['openapi', 'c.ts', '-o', 'api.yaml', '--openapi', version], project);
    expect(await changesIn(project, 'api.yaml', 'c.ts')).toEqual([]);
    expect(await changesIn(project, 'c.ts', 'api.yaml')).toEqual([]);
  });
});

describe('reports', () => {
  const files = (values: string[]) =>
    JSON.stringify(
      documentOf({ requestBody: json({ properties: { '\x1b|<b>': { enum: values } } }) }),
    );
  const run = (...argv: string[]) =>
    runTenon(
      ['diff', 'old.json', 'new.json', ...argv],
      createProject({ 'old.json': files(['a', 'b']), 'new.json': files(['a']) }),
    );

  test('lists each change under its route', async () => {
    expect(await run()).toEqual({
      code: 1,
      stderr: '',
      stdout:
        'POST /a\n' +
        '  breaking  body ["\\u001b|<b>"]: can no longer be "b" [request-enum-value-removed]\n\n' +
        '1 breaking change, 0 warnings, 0 safe changes\n',
    });
  });

  test("keeps a document's text out of Markdown's syntax", async () => {
    const row = (await run('--markdown')).stdout.split('\n')[2]!;
    expect(row.split('|')).toHaveLength(7);
    expect(row).not.toContain('<');
  });

  test.each(['POST /a/{id}', 'route-removed POST /a/:id'])('ignores %s', async (rule) => {
    const project = createProject({ 'a.ts': contractOf("path: '/a/:id'"), 'b.ts': contractOf('') });
    expect(await changesIn(project, 'a.ts', 'b.ts', '--ignore', rule)).toEqual([
      'safe route-added',
    ]);
  });

  test('leaves out what is ignored, and names a rule that matches nothing', async () => {
    expect(
      await run('--ignore', 'request-enum-value-removed POST /a', '--ignore', 'GET /b'),
    ).toEqual({
      code: 0,
      stdout: 'No changes (1 ignored)\n',
      stderr: 'warning: --ignore "GET /b" matches no change\n',
    });
    expect((await run('--fail-on', 'never')).code).toBe(0);
  });
});

describe('git:REF:PATH', () => {
  function createRepository(files: Files) {
    const project = createProject({ '.gitignore': 'node_modules\ngenerated.ts\n', ...files });
    const git = (...args: string[]) =>
      execFileSync(
        'git',
        [
          '-c',
          'user.name=Test',
          '-c',
          'user.email=test@example.com',
          '-c',
          'commit.gpgsign=false',
          ...args,
        ],
        {
          cwd: project.cwd,
          encoding: 'utf8',
        },
      );
    git('init', '--quiet');
    git('add', '.');
    git('commit', '--quiet', '--message', 'First');
    return { ...project, git };
  }
  const tsconfig = (folder: string) =>
    `{ "compilerOptions": { "paths": { "@/*": ["./${folder}/*"] } } }`;
  const exporting = (name: string, schema: string) =>
    `import { z } from 'zod'; export const ${name} = ${schema};`;

  test("loads the commit's own imports, paths and workspaces, and leaves the checkout alone", async () => {
    const project = createRepository({
      'api/c.ts': contractOf(
        'body: z.object({ a, b })',
        "import { a } from '@/a.js'; import { b } from 'shared';",
      ),
      'api/tsconfig.json': tsconfig('öld'),
      'api/öld/a.ts': exporting('a', 'z.number()'),
      'shared/package.json': '{ "main": "b.ts" }',
      'shared/b.ts': exporting('b', 'z.string()'),
    });
    symlinkSync(join(project.cwd, 'shared'), join(project.cwd, 'node_modules/shared'), 'junction');
    rmSync(join(project.cwd, 'api/öld'), { recursive: true });
    project.write({
      'api/tsconfig.json': tsconfig('new'),
      'api/new/a.ts': exporting('a', 'z.int()'),
      'shared/b.ts': exporting('b', 'z.url()'),
    });
    const status = project.git('status', '--porcelain', '--ignored');

    const expected = ['breaking request-type-changed a', 'breaking request-format-changed b'];
    const inside = { cwd: join(project.cwd, 'api') };
    expect(await changesIn(inside, 'git:HEAD:c.ts#contract', 'c.ts')).toEqual(expected);
    expect(await changesIn(inside, 'git:HEAD:api/c.ts', 'c.ts')).toEqual(expected);
    expect(project.git('status', '--porcelain', '--ignored')).toBe(status);
  });

  test('reads a document of several files', async () => {
    const project = createRepository({
      'api.json': JSON.stringify(documentOf({ requestBody: json({ $ref: 'parts/a.yaml#/A' }) })),
      'parts/a.yaml': "A: { $ref: '#/B' }\nB: { $ref: b.yaml }",
      'parts/b.yaml': 'type: number',
    });
    project.write({ 'parts/b.yaml': 'type: integer' });
    expect(await changesIn(project, 'git:HEAD:api.json', 'api.json')).toEqual([
      'breaking request-type-changed',
    ]);
  });

  test('says when an ignored file came from the working tree', async () => {
    const project = createRepository({
      'c.ts': contractOf('', "import './generated';"),
      'generated.ts': '',
    });
    const { code, stderr } = await runTenon(['diff', 'git:HEAD:c.ts', 'c.ts'], project);
    expect(code).toBe(0);
    expect(stderr).toContain('git does not keep generated.ts');
  });

  test.each([
    ['git:absent:c.ts', 'git has no commit "absent"; in a shallow clone, fetch it first'],
    ['git:--all:c.ts', 'git has no commit "--all"; in a shallow clone, fetch it first'],
    ['git:HEAD:later.ts', 'no such file in HEAD'],
    ['git:HEAD:c.ts', 'cannot find "./later", which c.ts imports (c.ts:1)'],
    ['git:HEAD', 'write git:REF:PATH, such as git:main:src/contract.ts'],
  ])('refuses %s', async (side, cause) => {
    const project = createRepository({ 'c.ts': "export * from './later';" });
    project.write({ 'later.ts': contractOf('') });
    expect(await runTenon(['diff', side, 'c.ts'], project)).toEqual({
      code: 2,
      stdout: '',
      stderr: `tenon: ${side}: ${cause}\n`,
    });
  });
});
