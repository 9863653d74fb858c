import type { OpenAPIObject, SchemaObject, SecurityRequirementObject } from 'openapi3-ts';
import { initContract, type AppRoute } from 'tenon-rest';
import {
  docsPage,
  generateOpenApi,
  generateOpenApiAsync,
  type SchemaTransformerAsync,
  type SchemaTransformerSync,
} from 'tenon-rest/open-api';
import { expectTypeOf, test } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  posts: { list: { method: 'GET', path: '/posts', responses: { 200: z.string() } } },
});
const info = { title: 'Posts', version: '1' };
const sync: SchemaTransformerSync = ({ schema }) => (schema ? { type: 'string' } : null);
const async: SchemaTransformerAsync = async () => null;

test('each generator takes its own kind of transformer', () => {
  expectTypeOf(
    generateOpenApi(contract, { info }, { schemaTransformer: sync }),
  ).toEqualTypeOf<OpenAPIObject>();
  expectTypeOf(
    generateOpenApiAsync(contract, { info }, { schemaTransformer: async }),
  ).toEqualTypeOf<Promise<OpenAPIObject>>();
  generateOpenApi(
    contract,
    { info },
    { schemaTransformer: ({ type }) => (type === 'body' ? { type: 'string' } : undefined) },
  );
  generateOpenApiAsync(contract, { info }, { schemaTransformer: async () => ({ type: 'string' }) });
});

test('the base document needs info, and takes any other key', () => {
  generateOpenApi(contract, {
    info,
    openapi: '3.1.0',
    'x-logo': {},
    components: { securitySchemes: { a: { type: 'http' } } },
  });
  // @ts-expect-error -- no info
  generateOpenApi(contract, {});
});

test('a mapper gets the route and may add any key', () => {
  const security: SecurityRequirementObject[] = [];
  generateOpenApi(
    contract,
    { info },
    {
      operationMapper: (operation, route, id) => {
        expectTypeOf(route).toEqualTypeOf<AppRoute>();
        return { ...operation, security, 'x-id': id };
      },
    },
  );
});

test('schemas have mediaExamples', () => {
  expectTypeOf<SchemaObject['mediaExamples']>().not.toBeAny();
});

test('a page has one source', () => {
  docsPage({ spec: generateOpenApi(contract, { info }), ui: 'scalar' });
  // @ts-expect-error -- no source
  docsPage({});
  // @ts-expect-error -- two sources
  docsPage({ specUrl: '/a', spec: generateOpenApi(contract, { info }) });
});
