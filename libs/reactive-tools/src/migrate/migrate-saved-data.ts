import { realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { ToolError } from '@tenon/toolkit';
import { loadContracts, modelNamed } from '../workspace/load-contracts';
import { findFiles, type Workspace } from '../workspace/workspace';
import { migrateContent, type DataOrigin, type MigratedContent } from './migrate-content';
import { checkLossless, inLayoutOf, readSaved, type SavedFile } from './saved-file';
import { writeAll, type Rewrite } from './write-all';

export interface MigrationOptions {
  /** An empty list means the config's `savedData`. */
  files: string[];
  /** The contract and version of data that does not name them itself. */
  origin?: DataOrigin;
  dryRun: boolean;
}

export interface MigrationReport {
  written: boolean;
  files: (Omit<MigratedContent, 'content'> & { file: string })[];
}

function configuredFiles(workspace: Workspace): string[] {
  const { savedData } = workspace.config;
  if (!savedData)
    throw new ToolError('name the files to migrate, or set "savedData" in tenon.config.ts');
  const paths = findFiles(workspace, savedData);
  if (!paths.length)
    throw new ToolError(`savedData: no file matches ${[savedData].flat().join(' or ')}`);
  return paths.map((path) => relative(workspace.cwd, path));
}

/** Each file once, even if it is named twice or through a link. */
function readAll(files: string[], cwd: string): SavedFile[] {
  const saved = files.map((file) => readSaved(file, cwd));
  return [...new Map(saved.map((one) => [realpathSync(resolve(cwd, one.file)), one])).values()];
}

/** Brings saved data up to its contract's version. If one record fails, no file is changed. */
export async function migrateSavedData(
  workspace: Workspace,
  options: MigrationOptions,
): Promise<MigrationReport> {
  const { cwd } = workspace;
  const { origin, dryRun } = options;
  const saved = readAll(options.files.length ? options.files : configuredFiles(workspace), cwd);
  const contracts = await loadContracts(workspace);
  if (origin) modelNamed(origin.contract, contracts);

  const files: MigrationReport['files'] = [];
  const rewrites: Rewrite[] = [];
  for (const one of saved) {
    const { content, ...outcome } = await migrateContent(one, contracts, origin);
    files.push({ file: one.file, ...outcome });
    if (!outcome.migrated) continue;
    checkLossless(one);
    rewrites.push({ saved: one, text: inLayoutOf(one, content) });
  }
  const failed = files.some(({ failures }) => failures.length);
  const written = !failed && !dryRun && rewrites.length > 0;
  if (written) writeAll(rewrites, cwd);
  return { written, files };
}
