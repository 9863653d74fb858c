import { realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import {
  ApiDocument,
  findSource,
  isCodeFile,
  loadContract,
  readDocument,
  readOpenApi,
  splitReference,
} from '@tenon/loader';
import { disk, listed, ToolError, type ReadOptions, type ToolContext } from '@tenon/toolkit';
import { contractApi } from './contract-api';
import { gitSource } from './git-source';
import type { Api } from './operation/operation';
import { readApi } from './operation/read-api';

export interface DiffOptions extends Pick<ToolContext, 'cwd' | 'onWarning'> {
  /** Whether the contracts are served with `jsonQuery`. */
  jsonQuery: boolean;
}

async function loadFile(reference: string, options: ReadOptions, jsonQuery: boolean): Promise<Api> {
  const { cwd, source = disk, label = reference } = options;
  const [file] = splitReference(reference, options);
  const path = resolve(cwd, file);
  if (isCodeFile(source.isFile(path) ? path : (findSource(path, source) ?? path))) {
    return contractApi(await loadContract(reference, options), label, jsonQuery);
  }
  const readBeside = (other: string): unknown => {
    const name = join(dirname(file), other);
    return readDocument(name, { cwd, source, label: `${label}: ${name}` });
  };
  return readApi(new ApiDocument(readOpenApi(reference, options), label, readBeside));
}

/** Loads a contract, an OpenAPI file, or either of them at `git:REF:PATH`. */
export async function loadApi(
  side: string,
  { cwd, jsonQuery, onWarning }: DiffOptions,
): Promise<Api> {
  if (!side.startsWith('git:')) return loadFile(side, { cwd }, jsonQuery);

  const [, ref, reference] = /^git:([^:]+):(.+)$/s.exec(side) ?? [];
  if (!ref || !reference)
    throw new ToolError(`${side}: write git:REF:PATH, such as git:main:src/contract.ts`);
  const source = gitSource(ref, cwd, side);
  // As typed at the prompt, or else as `git show` takes it.
  const folder = [realpathSync(cwd), source.root].find((candidate) => {
    const path = resolve(candidate, splitReference(reference, { cwd: candidate, source })[0]);
    return source.holds(findSource(path, source) ?? path);
  });
  if (!folder) throw new ToolError(`${side}: no such file in ${ref}`);

  const api = await loadFile(reference, { cwd: folder, source, label: side }, jsonQuery);
  if (source.borrowed.size) {
    onWarning(
      `${side}: git does not keep ${listed([...source.borrowed])}, so the working tree's copy was used`,
    );
  }
  return api;
}
