import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { errorCode, StartupError } from '../startup-error';

/** This process's claims. A file alone may be left from a dead process that had the same id. */
const claims = new Set<string>();

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/**
 * Claims a folder for this process, and returns the function that gives it up. Each process leaves
 * a file named for its id and only then looks for others, so two can never both find themselves
 * alone. The files of processes that have died are swept away.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const locks = resolve(folder, 'locks');
  const fileOf = (pid: number): string => join(locks, String(pid));
  const inUse = (pid: number): StartupError =>
    new StartupError(
      `${folder} is in use by process ${pid}. Stop it or set DATA_DIR; if it is not Conduit, delete ${fileOf(pid)}.`,
    );
  const claim = fileOf(process.pid);
  const unlock = async (): Promise<void> => {
    await rm(claim, { force: true });
    claims.delete(claim);
  };

  if (claims.has(claim)) throw inUse(process.pid);
  claims.add(claim);
  try {
    await mkdir(locks, { recursive: true });
    await writeFile(claim, '');
    for (const pid of (await readdir(locks)).map(Number)) {
      if (!(pid > 0) || pid === process.pid) continue;
      if (isRunning(pid)) throw inUse(pid);
      await rm(fileOf(pid), { force: true });
    }
    return unlock;
  } catch (error) {
    await unlock();
    throw error;
  }
}
