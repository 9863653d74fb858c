import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fingerprint, folderOf } from '../build';
import { StartupError } from '../startup-error';

export const appFolder = join(dirname(fileURLToPath(import.meta.url)), 'next-app');

/** Runs `next build`, unless the last build was of the same sources. */
export async function buildIfNeeded(): Promise<void> {
  const record = join(appFolder, '.next', 'fingerprint');
  const wanted = await fingerprint('next');
  if (wanted === (await readFile(record, 'utf8').catch(() => undefined))) return;
  const build = spawn(process.execPath, [join(folderOf('next'), 'dist/bin/next'), 'build'], {
    cwd: appFolder,
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'inherit',
  });
  const [code] = await once(build, 'exit');
  if (code !== 0) throw new StartupError('next build failed.');
  await writeFile(record, wanted);
}
