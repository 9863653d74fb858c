import { expect, test } from 'vitest';
import { createProject } from '../../../toolkit/src/test/project';
import { declare } from '../test/contracts';
import { openWorkspace } from '../workspace/workspace';
import { changesSinceSnapshot } from './compare-snapshots';
import { compile } from './compile';

const FILE = 'contracts/a.contract.ts';
const OPTIONS = {
  headerLines: [],
  draft: false,
  acceptsBreaking: false,
  force: false,
  onProgress() {},
};

const compileIn = async (cwd: string) => compile(await openWorkspace(cwd), OPTIONS);

test('reports what it read and wrote, and leaves a snapshot to compare with', async () => {
  const { cwd, write } = createProject({ [FILE]: declare('A') });
  const report = await compileIn(cwd);
  expect(report).toMatchObject({
    contracts: ['A'],
    problems: [],
    inputs: { folders: ['contracts'] },
  });
  expect(report.files).toContainEqual({ file: 'tenon.snapshot.json', result: 'created' });

  write({ [FILE]: declare('A', "shape: { name: 'string' }") });
  expect(await changesSinceSnapshot(cwd)).toContainEqual(
    expect.objectContaining({ level: 'breaking', field: 'title' }),
  );
});

test('returns a wrong contract as a problem, and writes nothing', async () => {
  const { cwd, has } = createProject({ [FILE]: declare('A', "shape: { title: 'strnig' }") });
  expect(await compileIn(cwd)).toMatchObject({
    problems: [{ level: 'error', code: 'invalid-module' }],
    files: [],
  });
  expect(has('generated')).toBe(false);
});
