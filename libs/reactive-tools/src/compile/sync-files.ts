import { existsSync, lstatSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { decodeText, naming, planWrite, ToolError, writeOutput } from '@tenon/toolkit';
import type { FileResult, Problem } from '../report';
import type { Workspace } from '../workspace/workspace';
import { outputFolders, type GeneratedFile } from './generate';
import { isGenerated, isUntouchedStub, wasStub } from './marks';

/** A file that cannot be read cannot be shown to be ours, so it reads as empty. */
function textOf(path: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch {
    return '';
  }
}

const isEdited = ({ path, isStub }: GeneratedFile): boolean =>
  !!isStub && !!lstatSync(path, { throwIfNoEntry: false }) && !isUntouchedStub(textOf(path));

/** The other TypeScript files in the output folders, among which are those of removed contracts. */
function otherFiles(files: GeneratedFile[], workspace: Workspace): string[] {
  const wanted = new Set(files.map(({ path }) => path));
  return [...new Set(outputFolders(workspace))]
    .filter((folder) => existsSync(folder))
    .flatMap((folder) =>
      naming(relative(workspace.cwd, folder), () => readdirSync(folder, { withFileTypes: true }))
        .filter((entry) => entry.isFile() && entry.name.endsWith('.ts'))
        .map(({ name }) => join(folder, name)),
    )
    .filter((path) => !wanted.has(path))
    .sort();
}

/** Makes the output folders hold these files. If one is refused, nothing is touched. */
export function syncFiles(
  files: GeneratedFile[],
  workspace: Workspace,
  force: boolean,
): { results: FileResult[]; problems: Problem[] } {
  const { cwd } = workspace;
  const isOurs = (text: string): boolean => isGenerated(text) || isUntouchedStub(text);
  const options = { cwd, force, isOurs };
  const others = otherFiles(files, workspace);
  for (const { path, text } of files.filter(({ isStub }) => !isStub)) {
    const file = relative(cwd, path);
    if (workspace.files.has(path) && !isGenerated(textOf(path))) {
      throw new ToolError(`${file}: is a source of the contracts; choose another output folder`);
    }
    planWrite(file, text, options);
  }

  const results: FileResult[] = [];
  const problems: Problem[] = [];
  // Removal comes first, for a name that has changed only in case on a disk that ignores it.
  for (const path of others) {
    const [file, text] = [relative(cwd, path), textOf(path)];
    if (isOurs(text)) {
      naming(file, () => rmSync(path));
      results.push({ file, result: 'removed' });
    } else if (wasStub(text)) {
      const message = `${file}: its contract is gone. It has been edited, so remove it yourself.`;
      problems.push({ level: 'warning', code: 'orphan-resolver', message });
    }
  }
  for (const generated of files) {
    const file = relative(cwd, generated.path);
    const isKept = naming(file, () => isEdited(generated));
    results.push({ file, result: isKept ? 'kept' : writeOutput(file, generated.text, options) });
  }
  return { results, problems };
}
