import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../test/processes';
import { lockFolder } from './folder-lock';

test('a folder has one holder at a time, within a process too', async () => {
  const folder = temporaryFolder();
  const unlock = await lockFolder(folder);
  await expect(lockFolder(folder)).rejects.toThrow(`in use by process ${process.pid}`);
  await unlock();
  await expect(lockFolder(folder)).resolves.toBeTypeOf('function');
});

test.runIf(process.platform === 'linux')('a claim lapses when its id is reused', async () => {
  const folder = temporaryFolder();
  const locks = join(folder, 'locks');
  mkdirSync(locks);
  writeFileSync(join(locks, `${process.ppid}-0`), '');
  await lockFolder(folder);
  expect(readdirSync(locks)).toEqual([expect.stringMatching(`^${process.pid}-\\d+$`)]);
});
