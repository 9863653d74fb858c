import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { filesIn, fingerprint, folderOf } from '../../build';

const webFolder = dirname(dirname(fileURLToPath(import.meta.url)));
const cacheFolder = join(webFolder, '.cache');
const DRAFT = 'draft-';
const MOST_TRIES = 30;

const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true });

/** Resolves to false if Vite is already building the front end, which it does for one process at a time. */
async function runVite(outDir: string): Promise<boolean> {
  const vite = join(folderOf('vite'), 'bin/vite.js');
  try {
    await promisify(execFile)(process.execPath, [vite, 'build', '--outDir', outDir], {
      cwd: webFolder,
      env: { ...process.env, NODE_ENV: 'production' },
    });
    return true;
  } catch (error) {
    if (String(error).includes('another Vite build')) return false;
    throw error;
  }
}

/** Builds aside and then renames, so that processes that start together never read half a build. */
async function build(folder: string): Promise<void> {
  await mkdir(cacheFolder, { recursive: true });
  const draft = await mkdtemp(join(cacheFolder, DRAFT));
  try {
    for (let tries = 1; !existsSync(folder); tries++) {
      if (await runVite(draft)) await rename(draft, folder);
      else if (tries < MOST_TRIES) await setTimeout(1000);
      else throw new Error('Another Vite build of the front end is still running.');
    }
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    await remove(draft);
  }
  for (const name of await readdir(cacheFolder)) {
    if (name !== basename(folder) && !name.startsWith(DRAFT)) await remove(join(cacheFolder, name));
  }
}

/** The front end's files by name. Vite runs only if there is no build of the present sources. */
export async function loadBundle(): Promise<Map<string, Buffer>> {
  const folder = join(cacheFolder, await fingerprint('vite'));
  if (!existsSync(folder)) await build(folder);
  const files = await filesIn(folder);
  return new Map(
    await Promise.all(files.map(async (file) => [basename(file), await readFile(file)] as const)),
  );
}
