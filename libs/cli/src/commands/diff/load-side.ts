import { realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CliError } from '../../cli-error';
import type { Environment } from '../../command';
import { disk, type ReadOptions } from '../../files/file-source';
import { readDocument, readOpenApi } from '../../files/read-document';
import { findSource, isCodeFile } from '../../load/find-source';
import { loadContract, splitReference } from '../../load/load-contract';
import { listed } from '../../output';
import { ApiDocument } from './api-document';
import { contractApi } from './contract-api';
import { gitSource } from './git-source';
import type { Api } from './operation/operation';
import { readApi } from './operation/read-api';

async function loadApi(reference: string, options: ReadOptions, jsonQuery: boolean): Promise<Api> {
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
export async function loadSide(
  side: string,
  { cwd, output }: Environment,
  jsonQuery: boolean,
): Promise<Api> {
  if (!side.startsWith('git:')) return loadApi(side, { cwd }, jsonQuery);

  const [, ref, reference] = /^git:([^:]+):(.+)$/s.exec(side) ?? [];
  if (!ref || !reference)
    throw new CliError(`${side}: write git:REF:PATH, such as git:main:src/contract.ts`);
  const source = gitSource(ref, cwd, side);
  // As typed at the prompt, or else as `git show` takes it.
  const folder = [realpathSync(cwd), source.root].find((candidate) => {
    const path = resolve(candidate, splitReference(reference, { cwd: candidate, source })[0]);
    return source.holds(findSource(path, source) ?? path);
  });
  if (!folder) throw new CliError(`${side}: no such file in ${ref}`);

  const api = await loadApi(reference, { cwd: folder, source, label: side }, jsonQuery);
  if (source.borrowed.size) {
    output.warn(
      `${side}: git does not keep ${listed([...source.borrowed])}, so the working tree's copy was used`,
    );
  }
  return api;
}
