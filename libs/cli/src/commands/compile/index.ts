import { compile, isError, openWorkspace, type FileResult } from '@tenon/reactive-tools';
import { plural, ToolError } from '@tenon/toolkit';
import { defineCommand } from '../../command';
import { CONFIG_OPTION, JSON_OPTION, LATENCY_OPTIONS } from '../../options';
import { printable, type Output } from '../../output';
import { printProblems } from '../validate/print-problems';

function printResults(results: FileResult[], { line, style }: Output): void {
  const notable = results.filter(({ result }) => result !== 'unchanged');
  for (const { file, result } of notable) {
    line(
      `  ${result.padEnd(8)} ${printable(file)}${result === 'kept' ? style.dim(' (edited)') : ''}`,
    );
  }
  const unchanged = results.length - notable.length;
  if (unchanged) line(style.dim(`  ${plural(unchanged, 'file')} unchanged`));
}

export const command = defineCommand({
  name: 'compile',
  summary: 'Check reactive contracts, and write their types, resolver stubs and snapshot',
  details:
    'If a check fails it writes nothing. It never overwrites a resolver that has been edited.',
  arguments: {},
  options: {
    config: CONFIG_OPTION,
    ...LATENCY_OPTIONS,
    draft: { type: 'boolean', description: 'Measure nothing, and leave the snapshot alone' },
    'accept-breaking': {
      type: 'boolean',
      description: 'Take breaking changes into the snapshot without a higher version',
    },
    force: {
      type: 'boolean',
      description: 'Overwrite files that this command did not write, though never a resolver',
    },
    json: JSON_OPTION,
  },
  examples: ['tenon compile', 'tenon compile --url http://localhost:3000'],
  async run({ options, cwd, output }) {
    if (options.draft && (options.url || options['accept-breaking'])) {
      throw new ToolError('--draft cannot go with --url or --accept-breaking');
    }
    const report = await compile(await openWorkspace(cwd, options.config), {
      url: options.url,
      headerLines: options.header,
      draft: options.draft,
      acceptsBreaking: options['accept-breaking'],
      force: options.force,
      onProgress: output.progress,
    });
    if (options.json) output.json({ version: 1, ...report });
    else {
      printProblems(report, output);
      printResults(report.files, output);
    }
    return report.problems.some(isError) ? 1 : 0;
  },
});
