import type { Change } from '../change';
import { diffDocuments } from '../diff-documents';

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema: unknown) => ({ content: { 'application/json': { schema } } });
export const object = (properties: object, required: string[] = [], more = {}) => ({
  type: 'object',
  properties,
  required,
  ...more,
});

export const documentOf = (operation: object, more = {}) => ({
  openapi: '3.1.0',
  paths: { '/a': { post: operation } },
  ...more,
});

/** A schema, or a schema with the components that it refers to. */
export type Sample = object | boolean | [schema: object, components: object];

export function diffSchemas(flow: 'request' | 'response', before: Sample, after: Sample): Change[] {
  const wrap = (sample: Sample) => {
    const [schema, schemas] = Array.isArray(sample) ? sample : [sample, {}];
    const operation =
      flow === 'request' ? { requestBody: json(schema) } : { responses: { 200: json(schema) } };
    return documentOf(operation, { components: { schemas } });
  };
  return diffDocuments(wrap(before), wrap(after));
}

export const gravest = (changes: Change[]) => changes[0]?.level ?? 'none';
