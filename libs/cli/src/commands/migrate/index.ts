import { realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import {
  checkLossless,
  CONFIG_OPTION,
  findFiles,
  inLayoutOf,
  loadContracts,
  migrateContent,
  modelNamed,
  openWorkspace,
  readSaved,
  writeAll,
  type Outcome,
  type Rewrite,
  type SavedFile,
  type Workspace,
} from '@tenon/reactive-tools';
import { plural, ToolError } from '@tenon/toolkit';
import { defineCommand, JSON_OPTION } from '../../command';
import { printable, type Output } from '../../output';

interface Report {
  written: boolean;
  files: (Omit<Outcome, 'content'> & { file: string })[];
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

function printReport({ written, files }: Report, { line, style }: Output): void {
  const failures = files.flatMap((file) => file.failures);
  for (const failure of failures) line(`${style.red('✗')} ${printable(failure)}`);
  if (failures.length) return line(`${plural(failures.length, 'failure')}; no file was changed`);
  for (const { file, migrated, current } of files) {
    const done = `${written ? 'migrated' : 'would migrate'} ${plural(migrated, 'record')}`;
    const rest = current ? `, ${current} up to date` : '';
    line(`${printable(file)}: ${migrated ? done + rest : 'up to date'}`);
  }
}

export const command = defineCommand({
  name: 'migrate',
  summary: "Bring saved data up to its reactive contract's version",
  details:
    'A file holds { "contract", "version", "data" }, or a list of those, as JSON.\n' +
    'Each result must fit its contract. If one does not, no file is changed.',
  arguments: {
    files: { description: 'By default, savedData in the config', optional: true, multiple: true },
  },
  options: {
    contract: {
      type: 'string',
      value: 'NAME',
      description: 'The contract of bare data, which is then saved as a record',
    },
    from: { type: 'string', value: 'VERSION', description: 'The version of bare data' },
    'dry-run': { type: 'boolean', description: 'Migrate and check, but write nothing' },
    config: CONFIG_OPTION,
    json: JSON_OPTION,
  },
  examples: [
    'tenon migrate',
    'tenon migrate saved/profile.json --contract UserProfile --from 1.0.0',
  ],
  async run({ args, options, cwd, output }) {
    const { contract, from: version } = options;
    if (!contract !== !version) throw new ToolError('--contract and --from go together');
    const origin = contract && version ? { contract, version } : undefined;
    const workspace = await openWorkspace(cwd, options.config);
    const saved = readAll(args.files.length ? args.files : configuredFiles(workspace), cwd);
    const contracts = await loadContracts(workspace);
    if (origin) modelNamed(origin.contract, contracts);

    const files: Report['files'] = [];
    const rewrites: Rewrite[] = [];
    for (const one of saved) {
      const { content, ...outcome } = await migrateContent(one, contracts, origin);
      files.push({ file: one.file, ...outcome });
      if (!outcome.migrated) continue;
      checkLossless(one);
      rewrites.push({ saved: one, text: inLayoutOf(one, content) });
    }
    const failed = files.some(({ failures }) => failures.length);
    const written = !failed && !options['dry-run'] && rewrites.length > 0;
    if (written) writeAll(rewrites, cwd);

    if (options.json) output.json({ version: 1, written, files });
    else printReport({ written, files }, output);
    return failed ? 1 : 0;
  },
});
