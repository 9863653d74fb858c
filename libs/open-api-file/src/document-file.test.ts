import { expect, test } from 'vitest';
import { ToolError } from '@tenon/toolkit';
import { contractWith } from '../../loader/src/test/contracts';
import { createProject } from '../../toolkit/src/test/project';
import { buildDocument, whyStale, writeDocument } from './document-file';

const build = (cwd: string) =>
  buildDocument('contract.ts', { cwd, servers: [], onWarning: expect.unreachable });

test('writes the format that the name implies, and notices when the contract moves on', async () => {
  const project = createProject({ 'contract.ts': contractWith('a') });
  const { cwd } = project;
  const first = await build(cwd);
  expect(whyStale('api.yml', first, cwd)).toBe('does not exist');
  expect(writeDocument('api.yml', first, { cwd })).toBe('created');
  expect(project.read('api.yml')).toMatch(/^openapi: /);
  expect(whyStale('api.yml', first, cwd)).toBeUndefined();

  project.write({ 'contract.ts': contractWith('a', 'b') });
  const second = await build(cwd);
  expect(whyStale('api.yml', second, cwd)).toBe('is out of date, first at paths > /b');
  expect(writeDocument('api.yml', second, { cwd })).toBe('updated');
});

test("overwrites someone else's document only when forced", async () => {
  const { cwd } = createProject({
    'contract.ts': contractWith('a'),
    'api.json': '{"openapi":"3.1.0"}',
  });
  const document = await build(cwd);
  expect(() => writeDocument('api.json', document, { cwd })).toThrow(ToolError);
  expect(writeDocument('api.json', document, { cwd, force: true })).toBe('updated');
});
