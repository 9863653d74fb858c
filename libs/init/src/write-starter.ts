import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { planWrite, writeOutput } from '@tenon/toolkit';
import { settingsFor, SOURCES } from './starter';

export interface StarterOptions {
  cwd: string;
  /** The version of tenon-rest that package.json asks for. */
  version: string;
  /** Overwrites source files that are in the way, though never a file of settings. */
  force?: boolean;
}

export interface StarterResult {
  written: string[];
  /** The files of settings that were already there. */
  kept: string[];
  /** Whether the folder had a package.json, which then lacks the starter's packages and scripts. */
  hadManifest: boolean;
}

const packageName = (folder: string): string =>
  basename(folder)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '') || 'api';

/** Writes a contract, a server and a client into a folder. */
export function writeStarter(dir: string, { cwd, version, force }: StarterOptions): StarterResult {
  const folder = resolve(cwd, dir);
  const settings = Object.entries(settingsFor(packageName(folder), version));
  const kept = settings.map(([name]) => name).filter((name) => existsSync(join(folder, name)));
  const files = [...settings, ...Object.entries(SOURCES)]
    .filter(([name]) => !kept.includes(name))
    .map(([name, text]) => ({ file: join(dir, name), text }));

  // One refusal must leave the folder as it was.
  for (const { file, text } of files) planWrite(file, text, { cwd, force });
  const written = files
    .filter(({ file, text }) => writeOutput(file, text, { cwd, force }) !== 'unchanged')
    .map(({ file }) => file);

  return {
    written,
    kept: kept.map((name) => join(dir, name)),
    hadManifest: kept.includes('package.json'),
  };
}
