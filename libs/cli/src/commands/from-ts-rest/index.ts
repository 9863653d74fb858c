import { migrateProject, type Note } from '@tenon/from-ts-rest';
import { plural } from '@tenon/toolkit';
import { defineCommand } from '../../command';
import { JSON_OPTION } from '../../options';
import { printable, type Output } from '../../output';
import { ownVersion } from '../../own-package';

function printReport(changed: string[], notes: Note[], dryRun: boolean, output: Output): void {
  const { bold, dim } = output.style;
  const verb = dryRun ? 'Would rewrite' : 'Rewrote';
  output.line(
    changed.length ? bold(`${verb} ${plural(changed.length, 'file')}:`) : 'Nothing to rewrite.',
  );
  for (const file of changed) output.line(`  ${printable(file)}`);
  if (notes.length) output.line(`\n${bold('For you to look at:')}`);
  for (const { file, line, code, message } of notes) {
    output.line(`  ${printable(`${file}:${line}  ${message}`)} ${dim(`[${code}]`)}`);
  }
  if (changed.length && !dryRun)
    output.line('\nNext, install your packages and run the type checker.');
}

export const command = defineCommand({
  name: 'from-ts-rest',
  summary: 'Move a project from ts-rest to Tenon',
  details: 'Rewrites imports and package.json files in place, and lists what needs a person.',
  arguments: {
    dir: { description: 'The project or workspace; by default, this folder', optional: true },
  },
  options: {
    'dry-run': { type: 'boolean', description: 'Report, but change nothing' },
    range: {
      type: 'string',
      value: 'RANGE',
      description: 'What package.json asks of tenon-rest; by default, this version',
    },
    json: JSON_OPTION,
  },
  examples: ['tenon from-ts-rest --dry-run', 'tenon from-ts-rest apps/api'],
  run({ args: { dir = '.' }, options, cwd, output }) {
    const { 'dry-run': dryRun, range = `^${ownVersion()}` } = options;
    const { changed, notes } = migrateProject(dir, { cwd, range, dryRun });
    if (options.json) output.json({ version: 1, dryRun, changed, notes });
    else printReport(changed, notes, dryRun, output);
    return 0;
  },
});
