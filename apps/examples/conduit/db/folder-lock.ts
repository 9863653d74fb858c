import { readFileSync } from 'node:fs';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { errorCode, StartupError } from '../startup-error';

/** The claims that this process holds. */
const claims = new Set<string>();

/** Names a live process by its id and, on Linux, its start time: containers reuse ids at once. */
function nameOf(pid: number): string | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return undefined;
  }
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)!.split(' ');
    const [state, startTime] = [fields[0], fields[19]];
    return state === 'Z' ? undefined : `${pid}-${startTime}`;
  } catch {
    return `${pid}`;
  }
}

/**
 * Claims a folder for this process, and returns the function that gives it up. Each process leaves
 * a file in its name and only then looks for others, so two can never both find themselves alone.
 * The files of processes that have died are swept away.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const locks = resolve(folder, 'locks');
  const claim = join(locks, nameOf(process.pid)!);
  const inUse = (pid: number): StartupError =>
    new StartupError(`${folder} is in use by process ${pid}. Stop it, or set DATA_DIR.`);
  const unlock = async (): Promise<void> => {
    await rm(claim, { force: true });
    claims.delete(claim);
  };

  if (claims.has(claim)) throw inUse(process.pid);
  claims.add(claim);
  try {
    await mkdir(locks, { recursive: true });
    await writeFile(claim, '');
    for (const name of await readdir(locks)) {
      const [file, pid] = [join(locks, name), parseInt(name)];
      if (file === claim || !(pid > 0)) continue;
      const running = nameOf(pid);
      if (running === name || running === `${pid}`) throw inUse(pid);
      await rm(file, { force: true });
    }
    return unlock;
  } catch (error) {
    await unlock();
    throw error;
  }
}
