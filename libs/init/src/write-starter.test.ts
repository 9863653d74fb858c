import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ToolError } from '@tenon/toolkit';
import { createProject } from '../../toolkit/src/test/project';
import { writeStarter } from './write-starter';

test('names the package after its folder, and writes nothing the second time', () => {
  const { cwd, read } = createProject();
  const first = writeStarter('My API', { cwd, version: '1.2.3' });
  expect(first).toMatchObject({ kept: [], hadManifest: false });
  expect(first.written).toContain(join('My API', 'src/contract.ts'));
  expect(JSON.parse(read('My API/package.json'))).toMatchObject({
    name: 'my-api',
    dependencies: { 'tenon-rest': '^1.2.3' },
  });
  expect(writeStarter('My API', { cwd, version: '1.2.3' })).toMatchObject({
    written: [],
    hadManifest: true,
  });
});

test('throws a ToolError before it writes, if a file is in the way', () => {
  const { cwd, has } = createProject({ 'src/client.ts': '// Mine.' });
  expect(() => writeStarter('.', { cwd, version: '1.2.3' })).toThrow(ToolError);
  expect(has('package.json')).toBe(false);
});
