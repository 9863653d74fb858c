import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020';
import { generateOpenApi } from 'tenon-rest/open-api';
import { expect } from 'vitest';

export const info = { title: 'Test', version: '1' };
export const VERSIONS = ['3.0.2', '3.1.0'] as const;

export const asJson = (value: unknown): any => JSON.parse(JSON.stringify(value));

const validator = new Validator();

/** Checks a document against the published OpenAPI schema, and the rules that it cannot state. */
export async function expectValid(document: any): Promise<void> {
  expect(await validator.validate(asJson(document))).toEqual({ valid: true });
  const ids: string[] = [];
  for (const [path, item] of Object.entries<any>(document.paths)) {
    for (const operation of Object.values<any>(item)) {
      const declared = operation.parameters
        .filter((p: any) => p.in === 'path')
        .map((p: any) => p.name);
      expect(declared).toEqual([...path.matchAll(/\{(.+?)\}/g)].map((match) => match[1]));
      if (operation.operationId) ids.push(operation.operationId);
    }
  }
  expect(new Set(ids).size).toBe(ids.length);
  if (!document.openapi.startsWith('3.1')) return;
  // The 3.1 schema does not look inside schemas.
  const ajv = (metaChecker ??= new Ajv2020());
  const schemas = Object.values(document.components?.schemas ?? {});
  JSON.stringify(document.paths, (key, value) => (key === 'schema' && schemas.push(value), value));
  for (const schema of schemas)
    expect(ajv.validateSchema(schema as object) || ajv.errors).toBe(true);
}

let metaChecker: Ajv2020 | undefined;

/** A contract's document as JSON, in the given version, once it is valid in both. */
export async function documentOf(contract: any, version = '3.0.2', options = {}): Promise<any> {
  for (const openapi of VERSIONS)
    await expectValid(generateOpenApi(contract, { info, openapi }, options));
  return asJson(generateOpenApi(contract, { info, openapi: version }, options));
}

/** The operation of a contract's only route. */
export async function operationOf(route: object, version?: string, options = {}): Promise<any> {
  const contract = { one: { method: 'GET', path: '/one', responses: { 200: null }, ...route } };
  const { paths } = await documentOf(contract, version, options);
  return Object.values<any>(Object.values<any>(paths)[0])[0];
}

/** A contract with one route that takes and returns the schema. */
export const echo = (schema: unknown): any => ({
  echo: { method: 'POST', path: '/echo', body: schema, responses: { 200: schema } },
});

export const requestSchema = (document: any): any =>
  document.paths['/echo'].post.requestBody.content['application/json'].schema;

export const responseSchema = (document: any): any =>
  document.paths['/echo'].post.responses[200].content['application/json'].schema;

/** Ajv's verdict on values, by one of a document's schemas. */
export function judge(document: any, schema: object): (value: unknown) => boolean {
  const options = { strict: false, validateFormats: false };
  const ajv = document.openapi.startsWith('3.1') ? new Ajv2020(options) : new Ajv(options);
  return ajv.compile({ ...schema, components: document.components });
}
