import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { ApiDocument, readDocument, readOpenApi } from '@tenon/loader';
import { isPlainObject } from '@tenon/schema';
import {
  checksumLine,
  fileError,
  ToolError,
  writeOutput,
  type ToolContext,
  type WriteResult,
} from '@tenon/toolkit';
import { importDocument, type Imported } from './import-document';
import { oldZodWarning } from './zod-version';

export interface ImportOptions extends Pick<ToolContext, 'cwd' | 'onWarning'> {
  /** The file for the contract. Without it, nothing is written. */
  out?: string;
  /** Overwrites `out` even if it has been edited. */
  force?: boolean;
  /** Whether an object keeps the properties that it does not list. */
  keepsExtras: boolean;
}

/** The contract is there to be edited, and edits must not be lost. */
const MARK = checksumLine(
  (sum) =>
    `// Written by tenon import (${sum.slice(0, 12)}). Once you edit it, only --force overwrites it.`,
);

/** A document may come from anyone, so it can copy into the output only the files that came with it. */
function readBeside(folder: string, name: string): unknown {
  const path = relative(realpathSync(folder), realpathSync(join(folder, name)));
  if (path.split(sep)[0] === '..' || isAbsolute(path))
    throw new ToolError(`${name} is outside the document's folder`);
  return readDocument(name, { cwd: folder });
}

function convert(file: string, cwd: string, keepsExtras: boolean): Imported {
  const root = readOpenApi(file, { cwd });
  if (!isPlainObject(root.paths ?? {}))
    throw new ToolError(`${file}: its "paths" is not an object`);
  const folder = dirname(resolve(cwd, file));
  const document = new ApiDocument(root, file, (name) => readBeside(folder, name));
  try {
    return importDocument(document, { keepsExtras });
  } catch (error) {
    throw fileError(file, error instanceof RangeError ? 'its schemas nest too deeply' : error);
  }
}

/** Turns an OpenAPI file into the source of a contract. */
export function importFile(
  file: string,
  options: ImportOptions,
): Imported & { status?: WriteResult } {
  const { cwd, out, force } = options;
  const imported = convert(file, cwd, options.keepsExtras);
  const source = MARK.add(imported.source);
  const status = out
    ? writeOutput(out, source, { cwd, force, isOurs: MARK.isUntouched })
    : undefined;
  const oldZod = oldZodWarning(out ? dirname(resolve(cwd, out)) : cwd);
  if (oldZod) options.onWarning(oldZod);
  return { status, ...imported, source };
}
