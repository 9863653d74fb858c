import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { StartupError } from '../startup-error';

const { resolve } = createRequire(import.meta.url);
const hostsFolder = dirname(fileURLToPath(import.meta.url));

export const appFolder = join(hostsFolder, 'next-app');

async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const lists = entries
    .filter(({ name }) => !/^\.|^node_modules$|\.d\.\w+$/.test(name))
    .map((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesIn(path) : [path];
    });
  return (await Promise.all(lists)).flat().sort();
}

/** Changes with anything that goes into the build: Conduit, Tenon or the version of Next. */
async function fingerprint(): Promise<string> {
  const hash = createHash('sha256');
  const files = [
    ...(await filesIn(dirname(hostsFolder))),
    ...(await filesIn(join(dirname(resolve('tenon-rest/package.json')), 'dist'))),
    resolve('next/package.json'),
  ];
  for (const file of files) hash.update(file).update(await readFile(file));
  return hash.digest('hex');
}

/** Runs `next build`, unless the last build was of the same sources. */
export async function buildIfNeeded(): Promise<void> {
  const record = join(appFolder, '.next', 'fingerprint');
  const wanted = await fingerprint();
  if (wanted === (await readFile(record, 'utf8').catch(() => undefined))) return;
  const build = spawn(process.execPath, [resolve('next/dist/bin/next'), 'build'], {
    cwd: appFolder,
    env: { ...process.env, NODE_ENV: 'production' },
    stdio: 'inherit',
  });
  const [code] = await once(build, 'exit');
  if (code !== 0) throw new StartupError('next build failed.');
  await writeFile(record, wanted);
}
