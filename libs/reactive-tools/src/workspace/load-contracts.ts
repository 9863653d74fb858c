import { relative } from 'node:path';
import { loadModules, type ModuleExports } from '@tenon/loader';
import {
  isReactiveContract,
  modelOf,
  type ContractModel,
  type ReactiveContract,
} from '@tenon/reactive';
import { didYouMean, messageOf, ToolError } from '@tenon/toolkit';
import { isError, type Problem } from '../report';
import { findFiles, type Workspace } from './workspace';

export interface FoundContract {
  contract: ReactiveContract;
  model: ContractModel;
  /** The module that exports it, and under what name. */
  path: string;
  exportName: string;
}

export interface FoundContracts {
  /** In the order of their names. */
  contracts: FoundContract[];
  problems: Problem[];
}

export const contractGlobs = ({ config }: Workspace): string[] =>
  [config.contracts ?? './contracts/**/*.contract.ts'].flat();

/** Loading stops at the first fault, so each file is then tried alone to find the rest. */
async function loadFailures(
  names: string[],
  workspace: Workspace,
  first: unknown,
): Promise<Problem[]> {
  const messages: string[] = [];
  for (const name of names) {
    await loadModules([name], workspace).catch((error) => messages.push(messageOf(error)));
  }
  if (!messages.length) messages.push(messageOf(first));
  return messages.map((message) => ({ level: 'error', code: 'invalid-module', message }));
}

function collect(paths: string[], modules: ModuleExports[], cwd: string): FoundContracts {
  const byName = new Map<string, FoundContract>();
  const problems: Problem[] = [];
  paths.forEach((path, index) => {
    const module = modules[index]!;
    const exported = Object.entries(isReactiveContract(module) ? { default: module } : module)
      .filter((entry): entry is [string, ReactiveContract] => isReactiveContract(entry[1]))
      .sort(([a], [b]) => (a < b ? -1 : 1));
    if (!exported.length) {
      const message = `${relative(cwd, path)}: exports no contract`;
      problems.push({ level: 'warning', code: 'no-contract', message });
    }
    for (const [exportName, contract] of exported) {
      // Some disks, and some hosts' routers, ignore case.
      const key = contract.name.toLowerCase();
      const other = byName.get(key);
      if (!other) byName.set(key, { contract, model: modelOf(contract), path, exportName });
      else if (other.contract !== contract) {
        const message = `${contract.name}: ${relative(cwd, path)} takes the name of a contract in ${relative(cwd, other.path)}`;
        problems.push({ level: 'error', code: 'duplicate-name', message });
      }
    }
  });
  return { contracts: [...byName.keys()].sort().map((key) => byName.get(key)!), problems };
}

/** Loads every contract of a project. One that is declared wrongly is a problem, not a throw. */
export async function findContracts(workspace: Workspace): Promise<FoundContracts> {
  const { cwd, root } = workspace;
  const globs = contractGlobs(workspace);
  const paths = findFiles(workspace, globs);
  const names = paths.map((path) => relative(cwd, path));
  let modules: ModuleExports[];
  try {
    modules = await loadModules(names, workspace);
  } catch (error) {
    return { contracts: [], problems: await loadFailures(names, workspace, error) };
  }
  const found = collect(paths, modules, cwd);
  if (found.contracts.length) return found;
  throw new ToolError(
    `no reactive contract is exported by ${globs.join(' or ')} in ${root}; set "contracts" in tenon.config.ts`,
  );
}

/** For a command that can do nothing with contracts that do not load. */
export async function loadContracts(workspace: Workspace): Promise<FoundContract[]> {
  const { contracts, problems } = await findContracts(workspace);
  const error = problems.find(isError);
  if (error) throw new ToolError(error.message);
  return contracts;
}

export function modelNamed(name: string, contracts: FoundContract[]): ContractModel {
  const names = contracts.map(({ model }) => model.name);
  if (names.includes(name)) return contracts[names.indexOf(name)]!.model;
  const hint = didYouMean(name, names) || `; there are ${names.join(', ')}`;
  throw new ToolError(`no contract is named "${name}"${hint}`);
}
