import { migrateSavedData, openWorkspace, type MigrationReport } from '@tenon/reactive-tools';
import { plural, ToolError } from '@tenon/toolkit';
import { defineCommand } from '../../command';
import { CONFIG_OPTION, JSON_OPTION } from '../../options';
import { printable, type Output } from '../../output';

function printReport({ written, files }: MigrationReport, { line, style }: Output): void {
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
    const report = await migrateSavedData(workspace, {
      files: args.files,
      origin,
      dryRun: options['dry-run'],
    });
    if (options.json) output.json({ version: 1, ...report });
    else printReport(report, output);
    return report.files.some(({ failures }) => failures.length) ? 1 : 0;
  },
});
