import { resolve } from 'node:path';
import { writeStarter } from '@tenon/init';
import { defineCommand } from '../../command';
import { FORCE_OPTION, JSON_OPTION } from '../../options';
import { ownVersion } from '../../own-package';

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
    const { written, kept, hadManifest } = writeStarter(dir, { cwd, version: ownVersion(), force });
    const isHere = resolve(cwd, dir) === cwd;
    const next = [
      ...(isHere ? [] : [`cd ${/^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir)}`]),
      ...(hadManifest ? IN_OWN_PROJECT : IN_NEW_PROJECT),
    ];
    if (json) output.json({ version: 1, written, kept, next });
    else {
      for (const file of written) output.line(`Wrote ${file}`);
      for (const file of kept) output.line(`Kept ${file}`);
      output.line(`\n${output.style.bold('Next:')}\n${next.map((step) => `  ${step}`).join('\n')}`);
    }
    return 0;
  },
});
