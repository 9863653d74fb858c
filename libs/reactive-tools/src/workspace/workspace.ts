import { basename, dirname, relative, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { defaultExportOf, loadModule } from '@tenon/loader';
import { findUp } from '@tenon/toolkit';
import { checkConfig } from './check-config';
import type { TenonConfig } from './define-config';

/** A project's config, and where it applies. */
export interface Workspace {
  cwd: string;
  /** The folder that the config's paths start from. */
  root: string;
  config: TenonConfig;
  /** Every file that has been read so far. */
  files: Set<string>;
}

const CONFIG_NAMES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((end) => `tenon.config.${end}`);

/** The search stops at the package, so that it never takes the config of a workspace around it. */
function findConfig(cwd: string): string | undefined {
  const found = findUp(cwd, [...CONFIG_NAMES, 'rcontracts.config.ts', 'package.json']);
  return found && basename(found) !== 'package.json' ? relative(cwd, found) : undefined;
}

export async function openWorkspace(cwd: string, file = findConfig(cwd)): Promise<Workspace> {
  const files = new Set<string>();
  if (!file) return { cwd, root: cwd, config: {}, files };
  const config = defaultExportOf(await loadModule(file, { cwd, files }));
  checkConfig(config, file);
  return { cwd, root: dirname(resolve(cwd, file)), config, files };
}

/** The files that some globs match, in one order on every system. */
export const findFiles = ({ root }: Workspace, globs: string | readonly string[]): string[] =>
  globSync(globs, { cwd: root, ignore: ['**/node_modules/**'], expandDirectories: false })
    .sort()
    .map((file) => resolve(root, file));

/** The deepest folder that holds all that a glob can match. */
export function folderOf({ root }: Workspace, glob: string): string {
  const segments = glob.split('/');
  const firstWild = segments.findIndex((text) => /[*?[{(]/.test(text));
  return resolve(root, segments.slice(0, firstWild).join('/'));
}
