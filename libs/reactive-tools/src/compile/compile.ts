import { relative } from 'node:path';
import type { LatencyCheck } from '../diagnose/check-latency';
import { isError, type CompileReport, type FileResult, type Problem } from '../report';
import { checkContracts } from '../validate/check-contracts';
import { contractGlobs, type FoundContract } from '../workspace/load-contracts';
import { folderOf, type Workspace } from '../workspace/workspace';
import { advanceSnapshot } from './advance-snapshot';
import { generate } from './generate';
import { readSnapshot, takeSnapshot, writeSnapshot } from './snapshot';
import { syncFiles } from './sync-files';

export interface CompileOptions extends LatencyCheck {
  /** Measures nothing, and leaves the snapshot alone. */
  draft: boolean;
  /** Takes breaking changes into the snapshot without a higher version. */
  acceptsBreaking: boolean;
  /** Overwrites files that the compiler did not write, though never a resolver. */
  force: boolean;
}

function writeOutputs(
  contracts: FoundContract[],
  workspace: Workspace,
  { force, draft, acceptsBreaking }: CompileOptions,
): { results: FileResult[]; problems: Problem[] } {
  const files = generate(contracts, workspace);
  if (draft) return syncFiles(files, workspace, force);
  const old = readSnapshot(workspace);
  const next = advanceSnapshot(old, takeSnapshot(contracts), acceptsBreaking);
  const { results, problems } = syncFiles(files, workspace, force);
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

/** Checks a project's reactive contracts. If they pass, it writes their files and the snapshot. */
export async function compile(
  workspace: Workspace,
  options: CompileOptions,
): Promise<CompileReport> {
  const latency = options.draft ? undefined : options;
  const { contracts, problems } = await checkContracts(workspace, latency);
  const written = problems.some(isError) ? undefined : writeOutputs(contracts, workspace, options);
  return {
    contracts: contracts.map(({ model }) => model.name),
    problems: [...problems, ...(written?.problems ?? [])],
    files: written?.results ?? [],
    inputs: inputsOf(workspace),
  };
}
