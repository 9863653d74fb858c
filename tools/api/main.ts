// Writes the public API into api/. With --check it only compares.
import { resolve } from 'node:path';
import type { Command } from '../../libs/cli/src/command';
import { commands as loaders } from '../../libs/cli/src/commands';
import { entries, specifierOf } from '../entries';
import { checkApi } from './check-api';

const fromRoot = (path: string): string => resolve(import.meta.dirname, '../..', path);

const commands: Record<string, Command> = {};
for (const [name, load] of Object.entries(loaders)) commands[name] = (await load()).command;

const sources = Object.fromEntries(
  Object.entries(entries).map(([subpath, source]) => [specifierOf(subpath), fromRoot(source)]),
);

const { passed, report } = await checkApi(
  { folder: fromRoot('api'), tsconfig: fromRoot('tsconfig.build.json'), sources, commands },
  { write: !process.argv.includes('--check') },
);
if (report) console[passed ? 'log' : 'error'](report);
if (!passed) process.exitCode = 1;
