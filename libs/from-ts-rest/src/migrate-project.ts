import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { naming, replaceFile, ToolError } from '@tenon/toolkit';
import { listFiles } from './list-files';
import { mayNamePackage, migrateFile } from './migrate-file';
import type { Note } from './notes';

export interface MigrateProjectOptions {
  cwd: string;
  /** What package.json is to ask of tenon-rest. */
  range: string;
  dryRun?: boolean;
}

/** Rewrites a project's imports and manifests in place. The notes list what needs a person. */
export function migrateProject(
  dir: string,
  { cwd, range, dryRun }: MigrateProjectOptions,
): { changed: string[]; notes: Note[] } {
  if (!naming(dir, () => statSync(resolve(cwd, dir))).isDirectory()) {
    throw new ToolError(`${dir}: is not a folder`);
  }

  // All is read and checked first, so that a fault leaves no project half moved.
  const results = listFiles(resolve(cwd, dir))
    .filter(mayNamePackage)
    .map((name) => {
      const [file, path] = [join(dir, name), resolve(cwd, dir, name)];
      const result = migrateFile(
        file,
        naming(file, () => readFileSync(path)),
        range,
      );
      if (result.bytes && !dryRun) naming(file, () => accessSync(path, constants.W_OK));
      return { file, path, ...result };
    });
  for (const { file, path, bytes } of dryRun ? [] : results) {
    if (bytes) naming(file, () => replaceFile(path, bytes));
  }

  const changed = results.filter(({ bytes }) => bytes).map(({ file }) => file);
  const notes = results.flatMap((result) => result.notes);
  return { changed, notes };
}
