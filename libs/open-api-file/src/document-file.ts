import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadContract, parseDocument, readDocument, writeYaml } from '@tenon/loader';
import type { OpenApiOptions } from '@tenon/open-api';
import { isPlainObject } from '@tenon/schema';
import { writeOutput, type WriteResult } from '@tenon/toolkit';
import { assembleDocument } from './assemble-document';
import { baseDocument, type BaseOptions } from './base-document';
import { firstDifference } from './first-difference';

export type DocumentOptions = BaseOptions & Pick<OpenApiOptions, 'jsonQuery' | 'setOperationId'>;

export type DocumentFormat = 'json' | 'yaml';

/** The extension by which this tool knows a file for its own. */
const MARK = 'x-generated-by';
const WRITER = 'tenon openapi';

function isOurs(text: string): boolean {
  const document = parseDocument(text);
  return isPlainObject(document) && document[MARK] === WRITER;
}

/** The OpenAPI document of a contract's module. */
export async function buildDocument(
  reference: string,
  options: DocumentOptions,
): Promise<Record<string, unknown>> {
  const { cwd, jsonQuery, setOperationId } = options;
  const contract = await loadContract(reference, { cwd });
  const base = { ...baseDocument(reference, options), [MARK]: WRITER };
  return assembleDocument(contract, reference, base, { jsonQuery, setOperationId });
}

export const documentText = (document: object, format: DocumentFormat = 'json'): string =>
  format === 'yaml' ? writeYaml(document) : `${JSON.stringify(document, null, 2)}\n`;

/** Writes a document in the format that the file's name implies, unless one is given. */
export function writeDocument(
  file: string,
  document: object,
  options: { cwd: string; format?: DocumentFormat; force?: boolean },
): WriteResult {
  const { cwd, force, format = /\.ya?ml$/i.test(file) ? 'yaml' : 'json' } = options;
  return writeOutput(file, documentText(document, format), { cwd, force, isOurs });
}

/** Why the file is not the document, if it is not. Its layout is free, as formatters change it. */
export function whyStale(file: string, document: object, cwd: string): string | undefined {
  if (!existsSync(resolve(cwd, file))) return 'does not exist';
  const present = { ...Object(readDocument(file, { cwd })), [MARK]: WRITER };
  const place = firstDifference(present, document);
  return place && `is out of date, first at ${place.join(' > ')}`;
}
