import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileError, messageOf, replaceFile } from '@tenon/toolkit';
import type { SavedFile } from './saved-file';

export interface Rewrite {
  saved: SavedFile;
  text: string;
}

/** Gives the names of the files that it could not put back. */
function restore(written: SavedFile[], cwd: string): string[] {
  return written.flatMap(({ file, bytes }) => {
    try {
      replaceFile(resolve(cwd, file), bytes);
      return [];
    } catch {
      return file;
    }
  });
}

/** Replaces each file in one step. If one cannot be replaced, those before it are put back. */
export function writeAll(rewrites: Rewrite[], cwd: string): void {
  const written: SavedFile[] = [];
  for (const { saved, text } of rewrites) {
    const path = resolve(cwd, saved.file);
    try {
      if (!readFileSync(path).equals(saved.bytes)) throw new Error('it changed while migrating');
      replaceFile(path, text);
      written.push(saved);
    } catch (cause) {
      const left = restore(written, cwd);
      const error = fileError(saved.file, cause);
      error.message = `${messageOf(error)}; ${left.length ? `only ${left.join(', ')}` : 'no file'} was migrated`;
      throw error;
    }
  }
}
