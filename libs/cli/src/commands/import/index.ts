import { realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { describeWarning, importDocument, oldZodWarning, type Imported } from '@tenon/import';
import { ApiDocument, readDocument, readOpenApi } from '@tenon/loader';
import { isPlainObject } from '@tenon/schema';
import { checksumLine, fileError, plural, ToolError, writeOutput } from '@tenon/toolkit';
import { defineCommand, FORCE_OPTION, JSON_OPTION, OUT_OPTION } from '../../command';
import { printable } from '../../output';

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

function importFile(file: string, cwd: string, keepsExtras: boolean): Imported {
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

export const command = defineCommand({
  name: 'import',
  summary: 'Turn an OpenAPI document into a contract',
  details: 'The contract is TypeScript, and needs Zod 4. Warnings list what it cannot express.',
  arguments: { openapi: { description: 'An OpenAPI 3.0 or 3.1 file, in JSON or YAML' } },
  options: {
    out: OUT_OPTION,
    'extra-properties': {
      type: 'string',
      choices: ['keep', 'strip'],
      default: 'keep',
      description: 'What an object does with properties that it does not list',
    },
    force: { ...FORCE_OPTION, description: 'Overwrite FILE even if it has been edited' },
    json: JSON_OPTION,
  },
  examples: ['tenon import openapi.yaml -o src/contract.ts'],
  run({ args, options, cwd, output }) {
    const { out: file, force, json } = options;
    if (json && !file) throw new ToolError('--json needs a file for the contract: -o FILE');
    const { source, ...report } = importFile(
      args.openapi,
      cwd,
      options['extra-properties'] === 'keep',
    );
    const text = MARK.add(source);
    const status = file && writeOutput(file, text, { cwd, force, isOurs: MARK.isUntouched });
    const oldZod = oldZodWarning(file ? dirname(resolve(cwd, file)) : cwd);
    if (oldZod) output.warn(oldZod);
    if (json) {
      output.json({ version: 1, file, status, ...report });
      return 0;
    }
    for (const warning of report.warnings) output.warn(describeWarning(warning));
    const contents = `${plural(report.operations, 'operation')} and ${plural(report.schemas, 'schema')}`;
    if (!file) output.write(text);
    else
      output.line(
        printable(status === 'unchanged' ? `${file} is up to date` : `Wrote ${file}: ${contents}`),
      );
    return 0;
  },
});
