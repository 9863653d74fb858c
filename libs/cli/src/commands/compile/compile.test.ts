import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProject, type Files } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';
import { codesOf, report } from '../../test/json-report';
import { configOf, declare, PROFILE } from '../../../../reactive-tools/src/test/contracts';

const CARD = 'contracts/card.contract.ts';
const STUB = 'generated/backend/Card.resolver.ts';
const TYPES = 'generated/frontend/Card.ts';
const SNAPSHOT = 'tenon.snapshot.json';

const card = (shape: string, rest = '') => ({
  [CARD]: declare('Card', `shape: { ${shape} }, ${rest}`),
});

async function compiled(files: Files = card("a: 'string'")) {
  const project = createProject(files);
  expect(await runTenon(['compile'], project)).toMatchObject({ code: 0, stderr: '' });
  return project;
}

describe('files', () => {
  test('a second run changes nothing', async () => {
    const { stdout } = await runTenon(['compile'], await compiled());
    expect(stdout).toBe('✓ Validated Card\n  5 files unchanged\n');
  });

  test('an untouched stub is refreshed, whatever its line endings', async () => {
    const project = await compiled();
    project.write({
      [STUB]: project.read(STUB).replaceAll('\n', '\r\n'),
      ...card("a: 'string', extra: 'number'"),
    });
    await runTenon(['compile'], project);
    expect(project.read(STUB)).toContain('extra');
  });

  test('an edited resolver is kept, even with --force', async () => {
    const project = await compiled();
    const stub = project.read(STUB);
    project.write(card("a: 'string', extra: 'number'"));
    for (const edited of [`${stub} `, stub.replace('\n', ' mine\n'), 'export {}', '']) {
      project.write({ [STUB]: edited });
      const { files } = await report(['compile', '--force'], project);
      expect(files).toContainEqual({ file: STUB, result: 'kept' });
      expect(project.read(STUB)).toBe(edited);
    }
  });

  test("someone else's file stops the whole run, unless forced", async () => {
    const project = createProject({ ...card("a: 'string'"), 'generated/runtime/index.ts': 'mine' });
    expect(await runTenon(['compile'], project)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect([project.has(TYPES), project.has(SNAPSHOT)]).toEqual([false, false]);
    expect((await runTenon(['compile', '--force'], project)).code).toBe(0);
  });

  test('a contract is never overwritten by its own types', async () => {
    const project = createProject({
      'Card.ts': declare('Card'),
      'tenon.config.ts': configOf("contracts: 'Card.ts', output: { frontend: '.' }"),
    });
    expect((await runTenon(['compile', '--force'], project)).code).toBe(2);
    expect(project.read('Card.ts')).toBe(declare('Card'));
  });

  test("a removed contract's files go, apart from what a person wrote", async () => {
    const project = await compiled({
      [CARD]: declare('Card'),
      'contracts/b.contract.ts': declare('B'),
      'contracts/c.contract.ts': declare('C'),
    });
    project.write({ [STUB]: `${project.read(STUB)}// mine`, 'generated/frontend/mine.ts': 'mine' });
    for (const file of [CARD, 'contracts/b.contract.ts']) rmSync(join(project.cwd, file));
    const { files, problems } = await report(['compile', '--draft'], project);
    expect(files.filter(({ result }) => result === 'removed').map(({ file }) => file)).toEqual([
      'generated/backend/B.resolver.ts',
      'generated/frontend/B.ts',
      TYPES,
      'generated/runtime/B.negotiator.ts',
      'generated/runtime/Card.negotiator.ts',
    ]);
    expect(codesOf(problems)).toEqual(['orphan-resolver']);
    expect([STUB, 'generated/frontend/mine.ts', TYPES].map(project.has)).toEqual([
      true,
      true,
      false,
    ]);
  });

  test('a failed check writes nothing, and a name cannot be a path', async () => {
    const project = createProject({
      ...card("a: 'string'"),
      'contracts/x.contract.ts': declare('../../x'),
    });
    const { code, stdout } = await runTenon(['compile'], project);
    expect([code, stdout]).toEqual([1, expect.stringContaining('cannot be named "../../x"')]);
    expect(project.has('generated')).toBe(false);
  });

  test.each([
    [{ 'package.json': '{}' }, 'card.contract'],
    [{ 'package.json': '{"type":"module"}' }, 'card.contract.js'],
    [{ 'tenon.config.ts': configOf("output: { importExtension: '.ts' }") }, 'card.contract.ts'],
  ])('with %j it imports %s', async (files, name) => {
    const project = await compiled({ ...card("a: 'string'"), ...files });
    expect(project.read(STUB)).toContain(`from '../../contracts/${name}';`);
  });

  test("paths start from the config's folder", async () => {
    const project = createProject({ ...card("a: 'string'"), 'tenon.config.ts': configOf('') });
    mkdirSync(join(project.cwd, 'src'));
    await runTenon(['compile'], { cwd: join(project.cwd, 'src') });
    expect([TYPES, SNAPSHOT].map(project.has)).toEqual([true, true]);
  });
});

describe('the snapshot', () => {
  const v = (version: string) => `versioning: { version: '${version}' }`;

  test('follows safe changes, so that undoing one is seen to break', async () => {
    const project = await compiled();
    project.write(card("a: 'string', b: 'string'"));
    expect(await report(['diff'], project)).toMatchObject({
      code: 0,
      changes: [{ level: 'safe', field: 'b' }],
    });
    await runTenon(['compile'], project);
    expect((await runTenon(['diff'], project)).stdout).toBe('No changes\n');
    project.write(card("a: 'string'"));
    expect(await report(['diff'], project)).toMatchObject({
      code: 1,
      changes: [{ level: 'breaking', field: 'b' }],
    });
  });

  test('remembers a breaking change until the version rises', async () => {
    const project = await compiled(card("a: 'string'", v('1.9')));
    const steps: [version: string, warning: string, diffCode: number][] = [
      ['1.9', 'snapshot-held', 1],
      ['1.2', 'snapshot-held', 1],
      ['1.10', 'snapshot-advanced', 0],
    ];
    for (const [version, warning, diffCode] of steps) {
      project.write(card("a: 'number'", v(version)));
      expect(codesOf((await report(['compile', '--force'], project)).problems)).toEqual([warning]);
      expect((await runTenon(['diff'], project)).code).toBe(diffCode);
    }
    expect(project.read(TYPES)).toContain('a: number');
  });

  test('remembers a removed contract until that is accepted', async () => {
    const project = await compiled();
    project.write({ [CARD]: declare('Other') });
    await runTenon(['compile'], project);
    expect(codesOf((await report(['diff'], project)).changes)).toEqual(['route-removed']);
    await runTenon(['compile', '--accept-breaking'], project);
    expect((await runTenon(['diff'], project)).code).toBe(0);
  });

  test('is left alone by a draft', async () => {
    const project = await compiled();
    const before = project.read(SNAPSHOT);
    project.write(card("a: 'string', b: 'string'"));
    await runTenon(['compile', '--draft'], project);
    expect(project.read(SNAPSHOT)).toBe(before);
  });

  test('shows weaker promises and new params', async () => {
    const project = await compiled(
      card(
        "a: 'string'",
        "params: {}, constraints: { latency: max('1s') }, reactivity: { realtime: ['a'] }",
      ),
    );
    project.write(
      card(
        "a: 'string'",
        "params: { id: 'string' }, constraints: { latency: max('2s'), freshness: '1m' }",
      ),
    );
    const { changes } = await report(['diff'], project);
    expect(changes.map(({ level, field, message }) => `${level} ${field ?? message}`)).toEqual([
      'breaking id',
      'warning latencyMs changed from 1000 to 2000',
      'warning a',
      'safe freshnessMs changed from none to 60000',
    ]);
  });

  // The fixture stands for files that users have committed. It must never be written again.
  test('of format 1 still opens', async () => {
    const project = createProject({
      'contracts/profile.contract.ts': PROFILE,
      [SNAPSHOT]: readFileSync(join(import.meta.dirname, 'test/snapshot-1.json')),
    });
    expect(await report(['diff'], project)).toMatchObject({ code: 0, changes: [] });
    project.write({
      'contracts/profile.contract.ts': PROFILE.replace("'guest'", "'guest', 'bot'").replace(
        "site: 'URL | null', ",
        '',
      ),
    });
    expect((await report(['diff'], project)).changes.map(({ field }) => field)).toEqual(
      expect.arrayContaining(['role', 'user.site']),
    );
  });

  test.each([
    ['{"tenonSnapshot":2}', 'has snapshot format 2, and this Tenon reads only format 1'],
    ['{"name":"mine"}', 'is not a snapshot'],
    ['{"tenonSnapshot":1,"contracts":{"Card":{"version":"0"}}}', 'is damaged'],
    ['{\n<<<<<<< HEAD', 'not valid JSON'],
  ])('%j is refused, and not replaced', async (text, cause) => {
    const project = createProject({ ...card("a: 'string'"), [SNAPSHOT]: text });
    for (const argv of [['diff'], ['compile', '--force']]) {
      expect(await runTenon(argv, project)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(`${SNAPSHOT}: ${cause}`),
      });
    }
    expect([project.read(SNAPSHOT), project.has('generated')]).toEqual([text, false]);
  });

  test('is asked for by diff when there is none', async () => {
    expect(await runTenon(['diff'], createProject(card("a: 'string'")))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('run tenon compile first'),
    });
  });
});
