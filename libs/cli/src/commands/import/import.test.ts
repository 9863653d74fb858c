import { describe, expect, it, vi } from 'vitest';
import { createProject } from '../../../../toolkit/src/test/project';
import { runTenon, startTenon } from '../../test/run-tenon';
import { documentOf, echoing, ref } from '../../../../import/src/test/imported';
import { AWKWARD, PLAIN } from '../../../../import/src/test/samples';

const IMPORT = ['import', 'api.json', '-o', 'contract.ts'];
const projectOf = (document: object) => createProject({ 'api.json': JSON.stringify(document) });

describe('tenon import', { timeout: 180_000 }, () => {
  it('writes the same bytes each time, in which diff finds no break', async () => {
    const project = projectOf(PLAIN);
    expect(await runTenon(IMPORT, project)).toEqual({
      code: 0,
      stdout: 'Wrote contract.ts: 5 operations and 0 schemas\n',
      stderr: '',
    });
    expect((await runTenon(['import', 'api.json'], project)).stdout).toBe(
      project.read('contract.ts'),
    );
    expect((await runTenon(['diff', 'api.json', 'contract.ts'], project)).code).toBe(0);
  });

  it('writes a contract whose mock passes verify', async () => {
    const project = projectOf(PLAIN);
    await runTenon(IMPORT, project);
    const { printed } = startTenon(['mock', 'contract.ts', '--port', '0'], project);
    const address = () => /http:\/\/[\w.]+:\d+/.exec(printed.stdout + printed.stderr)![0];
    const url = await vi.waitFor(address, { timeout: 120_000 });
    expect(
      await runTenon(['verify', 'contract.ts', '--url', url, '--writes'], project),
    ).toMatchObject({ code: 0, stdout: expect.stringContaining('5 routes') });
  });

  it('overwrites its own file until a person edits it', async () => {
    const project = projectOf(PLAIN);
    await runTenon(IMPORT, project);
    project.write({ 'api.json': JSON.stringify(AWKWARD) });
    expect((await runTenon(IMPORT, project)).code).toBe(0);
    project.write({ 'contract.ts': `${project.read('contract.ts')}// Mine\n` });
    expect(await runTenon(IMPORT, project)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(project.read('contract.ts')).toContain('Mine');
    expect((await runTenon([...IMPORT, '--force'], project)).code).toBe(0);
  });

  it('warns if the project has Zod 3', async () => {
    const project = createProject(
      {
        'api.json': JSON.stringify(PLAIN),
        'node_modules/zod/package.json': '{"version":"3.25.76"}',
      },
      [],
    );
    const { code, stdout, stderr } = await runTenon([...IMPORT, '--json'], project);
    expect([code, JSON.parse(stdout).version]).toEqual([0, 1]);
    expect(stderr).toContain('needs Zod 4, and this project has 3.25.76');
  });

  it('groups its warnings, and lists every place as JSON', async () => {
    const schemas = Object.fromEntries(
      [...'ABCDE'].map((name) => [name, { type: 'integer', format: 'int64' }]),
    );
    const project = projectOf(documentOf({ components: { schemas } }));
    expect((await runTenon(IMPORT, project)).stderr).toMatch(/^warning: .*: A, B, C and 2 more\n$/);
    const { stdout } = await runTenon([...IMPORT, '--json'], project);
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'unchanged',
      warnings: [{ places: [...'ABCDE'] }],
    });
  });

  it.each([
    ['{"swagger":"2.0"}', 'is Swagger 2'],
    ['{"openapi":', 'not valid JSON'],
    ['[]', 'is not an OpenAPI document'],
    ['{"openapi":"3.1.0","paths":[1]}', '"paths" is not an object'],
  ])('refuses %s in one line', async (text, cause) => {
    const project = createProject({ 'api.json': text });
    const { code, stderr } = await runTenon(IMPORT, project);
    expect([code, project.has('contract.ts')]).toEqual([2, false]);
    expect(stderr).toMatch(new RegExp(`^tenon: api.json: .*${cause}.*\n$`));
  });

  it('reads the files beside the document, and none outside its folder', async () => {
    const project = createProject({
      'spec/api.json': JSON.stringify(
        echoing({ anyOf: [{ $ref: 'parts/pet.yaml' }, { $ref: '../private.json' }] }),
      ),
      'spec/parts/pet.yaml': 'const: beside',
      'private.json': '{"const":"outside"}',
    });
    const { stdout, stderr } = await runTenon(['import', 'spec/api.json'], project);
    expect(stdout).toContain("export const Pet = z.literal('beside')");
    expect(stdout).not.toContain('outside');
    expect(stderr).toContain("outside the document's folder");
  });

  it('follows a chain of references that is longer than the stack', async () => {
    const link = (_, n) => [`S${n}`, { properties: { next: ref(`S${(n + 1) % 5000}`) } }];
    const project = projectOf(
      echoing(ref('S0'), Object.fromEntries(Array.from({ length: 5000 }, link))),
    );
    expect((await runTenon(IMPORT, project)).stdout).toContain('5000 schemas');
  });
});
