import { expect, test } from 'vitest';
import { ToolError } from '@tenon/toolkit';
import { contractWith } from '../../loader/src/test/contracts';
import { createProject } from '../../toolkit/src/test/project';
import { diffVersions } from './diff-versions';
import { applyIgnoreRules } from './ignore-rules';

test('returns the changes between two modules, less those that a rule covers', async () => {
  const { cwd } = createProject({ 'old.ts': contractWith('a'), 'new.ts': contractWith('b') });
  const options = { cwd, jsonQuery: false, onWarning: expect.unreachable };
  const all = await diffVersions('old.ts', 'new.ts', options);
  expect(all.map(({ level, route }) => `${level} ${route}`).sort()).toEqual([
    'breaking GET /a',
    'safe GET /b',
  ]);
  expect(applyIgnoreRules(all, ['route-removed GET /a', 'GET /c'])).toMatchObject({
    changes: [{ route: 'GET /b' }],
    unusedRules: ['GET /c'],
  });
  await expect(diffVersions('old.ts', 'absent.ts', options)).rejects.toThrow(ToolError);
});
