import { relative } from 'node:path';
import type { CompileReport, FileResult, Problem } from '@tenon/reactive';
import {
  advanceSnapshot,
  checkContracts,
  CONFIG_OPTION,
  contractGlobs,
  folderOf,
  generate,
  isError,
  LATENCY_OPTIONS,
  openWorkspace,
  readSnapshot,
  syncFiles,
  takeSnapshot,
  writeSnapshot,
  type FoundContract,
  type Workspace,
} from '@tenon/reactive-tools';
import { plural, ToolError } from '@tenon/toolkit';
import { defineCommand, JSON_OPTION } from '../../command';
import { printable, type Output } from '../../output';
import { printProblems } from '../validate/print-problems';

function writeAll(
  contracts: FoundContract[],
  workspace: Workspace,
  flags: Record<'force' | 'draft' | 'accept-breaking', boolean>,
): { results: FileResult[]; problems: Problem[] } {
  const files = generate(contracts, workspace);
  if (flags.draft) return syncFiles(files, workspace, flags.force);
  const old = readSnapshot(workspace);
  const next = advanceSnapshot(old, takeSnapshot(contracts), flags['accept-breaking']);
  const { results, problems } = syncFiles(files, workspace, flags.force);
  return {
    results: [...results, writeSnapshot(next.snapshot, old, workspace)],
    problems: [...problems, ...next.problems],
  };
}

function inputsOf(workspace: Workspace): CompileReport['inputs'] {
  const fromCwd = (path: string): string => relative(workspace.cwd, path);
  const globs = contractGlobs(workspace).filter((glob) => !glob.startsWith('!'));
  return {
    files: [...workspace.files].map(fromCwd).sort(),
    folders: globs.map((glob) => fromCwd(folderOf(workspace, glob))),
  };
}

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
    const workspace = await openWorkspace(cwd, options.config);
    const latency = options.draft ? undefined : { ...options, progress: output.progress };
    const { contracts, problems } = await checkContracts(workspace, latency);
    const failed = problems.some(isError);
    const written = failed ? undefined : writeAll(contracts, workspace, options);
    problems.push(...(written?.problems ?? []));
    const files = written?.results ?? [];

    if (options.json) {
      const names = contracts.map(({ model }) => model.name);
      const inputs = inputsOf(workspace);
      output.json({
        version: 1,
        contracts: names,
        problems,
        files,
        inputs,
      } satisfies CompileReport);
    } else {
      printProblems({ contracts, problems }, output);
      printResults(files, output);
    }
    return failed ? 1 : 0;
  },
});
