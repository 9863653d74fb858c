import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Where files come from, by their absolute paths: the disk, or a commit. */
export interface FileSource {
  isFile(path: string): boolean;
  read(path: string): Buffer;
}

export const disk: FileSource = {
  isFile(path) {
    try {
      return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
    } catch {
      return false;
    }
  },
  read: (path) => readFileSync(path),
};

/** How to find a file that the user named, and what to call it in errors. */
export interface ReadOptions {
  cwd: string;
  source?: FileSource;
  label?: string;
}

/** The nearest file with one of these names, in `folder` or above it. */
export function findUp(folder: string, names: string[], source = disk): string | undefined {
  const found = names.map((name) => join(folder, name)).find((path) => source.isFile(path));
  return found ?? (dirname(folder) === folder ? undefined : findUp(dirname(folder), names, source));
}
