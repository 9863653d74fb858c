import { resolve } from 'node:path';
import { isPlainObject } from '@tenon/schema';
import { decodeText, disk, naming, parseJson, ToolError, type ReadOptions } from '@tenon/toolkit';
import { parseYaml } from './parse-yaml';

/** Parses JSON or YAML, told apart by the text, since a file's name may mislead. */
export function parseDocument(text: string): unknown {
  if (!text.trim()) throw new Error('the file is empty');
  if (!/^\s*([{[]|\/[/*])/.test(text)) return parseYaml(text);
  try {
    return parseJson(text);
  } catch (jsonError) {
    // YAML's flow style starts the same way, but would read JSON with a slip in it as something else.
    if (/^\s*\{\s*['\w]/.test(text)) return parseYaml(text);
    throw jsonError;
  }
}

/** Reads a JSON or YAML file in any Unicode encoding. */
export function readDocument(file: string, options: ReadOptions): unknown {
  const { cwd, source = disk, label = file } = options;
  return naming(label, () => parseDocument(decodeText(source.read(resolve(cwd, file)))));
}

/** A document's `openapi` field. YAML reads an unquoted 3.0 as a number. */
export const openApiVersion = (field: unknown): unknown =>
  typeof field === 'number' ? field.toFixed(1) : field;

/** `readDocument` for a file that must be OpenAPI 3. Its `openapi` is always text. */
export function readOpenApi(file: string, options: ReadOptions): Record<string, unknown> {
  const { label = file } = options;
  if (/^https?:\/\//i.test(file))
    throw new ToolError(`${label}: is a URL; download the document first`);
  const document = readDocument(file, options);
  const fields = isPlainObject(document) ? document : {};
  const version = openApiVersion(fields.openapi);
  if (typeof version === 'string' && /^\s*3(\.|$)/.test(version)) {
    return { ...fields, openapi: version.trim() };
  }
  const cause = fields.swagger
    ? 'is Swagger 2; convert it to OpenAPI 3 first'
    : version === undefined
      ? 'is not an OpenAPI document: it has no "openapi" field'
      : `is OpenAPI ${JSON.stringify(version)}, and only version 3 can be read`;
  throw new ToolError(`${label}: ${cause}`);
}
