import { accessSync, constants, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { naming, plural, replaceFile, ToolError } from '@tenon/toolkit';
import { defineCommand, JSON_OPTION } from '../../command';
import { printable, type Output } from '../../output';
import { ownVersion } from '../../own-package';
import { listFiles } from './list-files';
import { isOfInterest, migrateFile } from './migrate-file';
import type { Note } from './notes';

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
    if (!naming(dir, () => statSync(resolve(cwd, dir))).isDirectory()) {
      throw new ToolError(`${dir}: is not a folder`);
    }

    // All is read and checked first, so that a fault leaves no project half moved.
    const results = listFiles(resolve(cwd, dir))
      .filter(isOfInterest)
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
    if (options.json) output.json({ version: 1, dryRun, changed, notes });
    else printReport(changed, notes, dryRun, output);
    return 0;
  },
});
