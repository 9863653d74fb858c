import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '@tenon/toolkit';
import { WatchedFiles } from './watched-files';

const POLL_MS = 150;
const POLLS_BETWEEN_RETRIES = 7;

export interface ReloadOptions {
  /** Loads and puts in service, adding each file that it reads. */
  load(files: WatchedFiles): Promise<void>;
  onFailure(message: string): void;
  signal: AbortSignal;
}

const isMissingImport = (error: unknown): boolean =>
  /MODULE_NOT_FOUND/.test(`${((error as Error).cause as NodeJS.ErrnoException | undefined)?.code}`);

/** Loads again whenever a file has changed and come to rest, until the signal aborts. */
export async function reloadOnChange(
  first: WatchedFiles,
  { load, onFailure, signal }: ReloadOptions,
): Promise<void> {
  let files = first;
  let seen = '';
  let failure: unknown;
  for (let poll = 1; await sleep(POLL_MS, true, { signal }).catch(() => false); poll++) {
    const [before, changes] = [seen, (seen = files.changes())];
    // A file that does not exist yet has no path to watch.
    const isRetry = !!failure && isMissingImport(failure) && poll % POLLS_BETWEEN_RETRIES === 0;
    if (changes ? changes !== before : !isRetry) continue;

    const next = new WatchedFiles();
    try {
      await load(next);
      failure = undefined;
    } catch (error) {
      if (changes || messageOf(error) !== messageOf(failure)) onFailure(messageOf(error));
      failure = error;
      // A failed load stops early, and the cure may be in a file that it never reached.
      for (const path of files) next.add(path);
    }
    [files, seen] = [next, ''];
  }
}
