import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject } from '../test/project';
import { ToolError } from '../tool-error';
import { checksumLine } from './checksum-line';
import { replaceFile, writeOutput } from './write-file';

test("overwrites a tool's own file until a person edits it", () => {
  const { cwd, read, write } = createProject();
  const mark = checksumLine((sum) => `// ${sum}`);
  const output = (body: string, force = false) =>
    writeOutput('out/a.ts', mark.add(body), { cwd, force, isOurs: mark.isUntouched });
  expect([output('a\n'), output('a\n'), output('b\n')]).toEqual([
    'created',
    'unchanged',
    'updated',
  ]);

  write({ 'out/a.ts': read('out/a.ts').replaceAll('\n', '\r\n') });
  expect(output('c\n')).toBe('updated');

  write({ 'out/a.ts': `${read('out/a.ts')}// Mine.` });
  expect(() => output('d\n')).toThrow(ToolError);
  expect(output('d\n', true)).toBe('updated');
});

test('replaces a file through a link, with its mode, and leaves no draft', () => {
  const { cwd, read } = createProject({ 'data/real': 'old' });
  const [real, link] = [join(cwd, 'data/real'), join(cwd, 'data/link')];
  chmodSync(real, 0o600);
  symlinkSync(real, link);
  replaceFile(link, 'new');
  expect(read('data/real')).toBe('new');
  expect(statSync(real).mode & 0o777).toBe(0o600);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(readdirSync(join(cwd, 'data')).sort()).toEqual(['link', 'real']);
});
