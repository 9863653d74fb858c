// What OpenAPI's keywords mean, for every tool that reads a document.
import { isOn, nodeOf, type Node } from './api-document';

export const METHODS = [
  'get',
  'put',
  'post',
  'delete',
  'options',
  'head',
  'patch',
  'trace',
  'query',
];

const BYTES = { type: 'string', format: 'binary' };
const TEXT = { type: 'string' };

/** What a body with no schema can be, going by its media type. */
export const impliedSchema = (type: string): Node | undefined =>
  /json|xml|form|multipart|event-stream|^\*/.test(type)
    ? undefined
    : type.startsWith('text/')
      ? TEXT
      : BYTES;

export const PLACEHOLDER = /\{[^{}]*\}/g;

/** The same for two paths that match the same URLs. */
export const addressOf = (method: string, path: string): string =>
  `${method} ${path.replace(PLACEHOLDER, '{}').replace(/(?<=.)\/$/, '')}`;

export type JsonType = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

export const typeOf = (value: unknown): JsonType =>
  value === null ? 'null' : Array.isArray(value) ? 'array' : (typeof value as JsonType);

/** The range that a format such as `int32` or `uint8` stands for. */
export function rangeOfFormat(format: unknown): [number, number] | undefined {
  const [, unsigned, bits] = /^(u?)int(8|16|32|64)$/.exec(String(format)) ?? [];
  if (!bits) return undefined;
  const span = 2 ** Number(bits);
  return unsigned ? [0, span - 1] : [-span / 2, span / 2 - 1];
}

/** How generators for OpenAPI 3.0, which has no null type, write the null option of a union. */
export const isNullOption = (node: unknown): boolean =>
  isOn(nodeOf(node).nullable) &&
  Object.keys(nodeOf(node)).every((key) => /^(nullable|description)$/.test(key));
