import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { planWrite, writeOutput } from '@tenon/toolkit';
import { defineCommand, FORCE_OPTION, JSON_OPTION } from '../../command';
import { ownVersion } from '../../own-package';
import { settingsFor, SOURCES } from './starter';

const packageName = (folder: string): string =>
  basename(folder)
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '') || 'api';

const IN_NEW_PROJECT = ['npm install', 'npm start', 'npm run client  # in a second terminal'];
const IN_OWN_PROJECT = [
  'npm install tenon-rest zod@4',
  'npm install --save-dev tsx typescript @types/node',
  'npx tsx src/server.ts',
  'npx tsx src/client.ts  # in a second terminal',
];

export const command = defineCommand({
  name: 'init',
  summary: 'Write a starter contract, server and client',
  details: 'A package.json, tsconfig.json or .gitignore that is already there is always kept.',
  arguments: { dir: { description: 'The folder; by default, this one', optional: true } },
  options: { force: FORCE_OPTION, json: JSON_OPTION },
  examples: ['tenon init my-api'],
  run({ args: { dir = '.' }, options: { force, json }, cwd, output }) {
    const folder = resolve(cwd, dir);
    const settings = Object.entries(settingsFor(packageName(folder), ownVersion()));
    const kept = settings.map(([name]) => name).filter((name) => existsSync(join(folder, name)));
    const files = [...settings, ...Object.entries(SOURCES)]
      .filter(([name]) => !kept.includes(name))
      .map(([name, text]) => ({ file: join(dir, name), text }));

    // One refusal must leave the folder as it was.
    for (const { file, text } of files) planWrite(file, text, { cwd, force });
    const written = files
      .filter(({ file, text }) => writeOutput(file, text, { cwd, force }) !== 'unchanged')
      .map(({ file }) => file);

    const next = [
      ...(folder === cwd ? [] : [`cd ${/^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir)}`]),
      ...(kept.includes('package.json') ? IN_OWN_PROJECT : IN_NEW_PROJECT),
    ];
    if (json) output.json({ version: 1, written, kept: kept.map((name) => join(dir, name)), next });
    else {
      for (const file of written) output.line(`Wrote ${file}`);
      for (const name of kept) output.line(`Kept ${join(dir, name)}`);
      output.line(`\n${output.style.bold('Next:')}\n${next.map((step) => `  ${step}`).join('\n')}`);
    }
    return 0;
  },
});
