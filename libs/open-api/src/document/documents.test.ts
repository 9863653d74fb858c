import { initContract } from 'tenon-rest';
import { generateOpenApi, generateOpenApiAsync } from 'tenon-rest/open-api';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { asJson, documentOf, echo, info, requestSchema, responseSchema } from '../test/documents';

const c = initContract();
const get = (path: string, rest = {}): any => ({
  method: 'GET',
  path,
  responses: { 200: null },
  ...rest,
});

function deepFreeze<T extends object>(value: T): T {
  for (const member of Object.values(value)) if (typeof member === 'object') deepFreeze(member);
  return Object.freeze(value);
}

describe('paths', () => {
  it.each([
    ['/a/:id?', ['/a/{id}', '/a']],
    ['/:year?/:month?', ['/{year}/{month}', '/{year}', '/']],
    ['/f/:name.json', ['/f/{name}.json']],
    ['/files/*', ['/files/{rest}']],
    ['/:rest/*', ['/{rest}/{rest2}']],
    ['/a\\:run/{b}', ['/a:run/%7Bb%7D']],
    ['posts', ['/posts']],
  ])('writes %s as %j', async (path, keys) => {
    const route = get(path, {
      pathParams: z.object({ id: z.string().optional(), stray: z.string() }),
    });
    expect(
      Object.keys((await documentOf({ route }, undefined, { setOperationId: true })).paths),
    ).toEqual(keys);
  });

  it('maps a route once, and gives each of its paths an id of its own', async () => {
    let calls = 0;
    const operationMapper = (operation: any) => ({ ...operation, operationId: `call${++calls}` });
    const { paths } = generateOpenApi({ route: get('/a/:id?') }, { info }, { operationMapper });
    expect([paths['/a/{id}'].get.operationId, paths['/a'].get.operationId, calls]).toEqual([
      'call1',
      'call1WithoutId',
      1,
    ]);
  });

  it('joins paths that differ only in the names of their parameters', async () => {
    const remove = get('/a/:postId', {
      method: 'DELETE',
      pathParams: z.object({ postId: z.number() }),
    });
    const { paths } = await documentOf({ read: get('/a/:id'), remove });
    expect(Object.keys(paths)).toEqual(['/a/{id}']);
    expect(paths['/a/{id}'].delete.parameters).toEqual([
      { name: 'id', in: 'path', required: true, schema: { type: 'number' } },
    ]);
  });

  it('refuses two routes with one method and path', () => {
    expect(() =>
      generateOpenApi({ a: get('/a/:id'), more: { b: get('/a/:key') } }, { info }),
    ).toThrow('a (GET /a/:id) and more.b (GET /a/:key) have the same method and path');
  });

  it("lets a route declared for a path beat another's shortened form, as the server does", async () => {
    const contract = { a: get('/a/:id?'), b: get('/a'), c: get('/a.:format?') };
    const { paths } = await documentOf(contract, undefined, { setOperationId: true });
    expect(paths['/a'].get.operationId).toBe('b');
  });

  it('writes the key that metadata.openApiPath gives', async () => {
    const at = (openApiPath: string) => get('/:bucket_name', { metadata: { openApiPath } });
    const { paths } = await documentOf({
      acl: at('/{bucket-name}?acl'),
      tags: at('/{bucket-name}#tags'),
    });
    expect(Object.keys(paths)).toEqual(['/{bucket-name}?acl', '/{bucket-name}#tags']);
    expect(() => generateOpenApi({ acl: at('/?acl') }, { info })).toThrow(
      /openApiPath '\/\?acl' of acl/,
    );
  });

  it('keeps apart chosen keys that differ only in their names or after a ?', () => {
    const at = (openApiPath: string) => get('/:id', { metadata: { openApiPath } });
    const contract = { a: get('/:id'), b: at('/{name}'), c: at('/{id}?by={field}') };
    const { paths } = generateOpenApi(contract, { info });
    expect(Object.keys(paths)).toEqual(['/{id}', '/{name}', '/{id}?by={field}']);
  });

  it('passes over WebSocket routes', async () => {
    const chat = { type: 'websocket', path: '/chat', clientMessages: {}, serverMessages: {} };
    expect(Object.keys((await documentOf({ chat, a: get('/a') })).paths)).toEqual(['/a']);
  });
});

it('refuses a repeated operationId', () => {
  const contract = { a: get('/a'), b: get('/b', { operationId: 'a' }) };
  expect(() => generateOpenApi(contract, { info }, { setOperationId: true })).toThrow(
    "a (GET /a) and b (GET /b) share the operationId 'a'",
  );
});

describe('security', () => {
  const bearer = { type: 'http', scheme: 'bearer' } as const;

  it("comes from the routers and the route's own", async () => {
    const contract = c.router(
      {
        me: get('/me'),
        open: get('/open', { security: [] }),
        either: get('/either', { security: [{ bearer: ['read'] }, {}] }),
      },
      { securitySchemes: { bearer }, security: [{ bearer: [] }] },
    );
    const { paths, components } = await documentOf(contract);
    expect(components).toEqual({ securitySchemes: { bearer } });
    expect(Object.values<any>(paths).map((item) => item.get.security)).toEqual([
      [{ bearer: [] }],
      [],
      [{ bearer: ['read'] }, {}],
    ]);
  });

  it('may name a scheme of the base document, and no unknown one', () => {
    const contract = { me: get('/me', { security: [{ bearer: [] }] }) };
    expect(
      generateOpenApi(contract, { info, components: { securitySchemes: { bearer } } }).components,
    ).toEqual({ securitySchemes: { bearer } });
    expect(() => generateOpenApi(contract, { info })).toThrow(
      "me (GET /me) names the security scheme 'bearer'",
    );
  });

  it('refuses two schemes under one name, and what OpenAPI cannot hold', () => {
    const using = (path: string, securitySchemes: object) => get(path, { securitySchemes });
    const a = using('/a', { key: bearer });
    expect(() =>
      generateOpenApi({ a, b: using('/b', { key: { scheme: 'bearer', type: 'http' } }) }, { info }),
    ).not.toThrow();
    expect(() =>
      generateOpenApi({ a, b: using('/b', { key: { ...bearer, scheme: 'basic' } }) }, { info }),
    ).toThrow("'key' of b (GET /b) differs from that of a (GET /a)");
    expect(() =>
      generateOpenApi({ a: using('/a', { tls: { type: 'mutualTLS' } }) }, { info }),
    ).toThrow('3.1.0');
    expect(() => generateOpenApi({ a: using('/a', { 'my key': bearer }) }, { info })).toThrow(
      'needs a name',
    );
  });
});

describe('the base document', () => {
  it('is left as it was, and its schemas are kept', () => {
    const base = deepFreeze({
      info,
      servers: [{ url: '/api' }],
      components: { schemas: { Mine: { type: 'string' } } },
    });
    const contract = echo(z.string().meta({ id: 'Name' }));
    const document = generateOpenApi(contract, base);
    expect(Object.keys(document.components!.schemas!)).toEqual(['Name', 'Mine']);
    expect(document.servers).toEqual([{ url: '/api' }]);
    expect(JSON.stringify(generateOpenApi(contract, base))).toBe(JSON.stringify(document));
  });

  it.each(['2.0', '3.2.0', 3.1])('cannot ask for version %j', (openapi) => {
    expect(() => generateOpenApi({}, { info, openapi })).toThrow("use '3.0.x' or '3.1.x'");
  });
});

describe('transformers', () => {
  it('give the same document in both generators, for a record of headers too', async () => {
    const contract = {
      a: get('/a', { headers: { a: z.string(), b: z.number(), c: z.string().optional() } }),
    };
    const convert = ({ schema }: any): any =>
      schema instanceof z.ZodType && schema.type !== 'number' ? { type: 'string' } : null;
    const document = generateOpenApi(contract, { info }, { schemaTransformer: convert });
    expect(document.paths['/a'].get.parameters.map((p: any) => [p.name, p.required])).toEqual([
      ['a', true],
      ['c', undefined],
    ]);
    expect(
      await generateOpenApiAsync(
        contract,
        { info },
        { schemaTransformer: async (args) => convert(args) },
      ),
    ).toStrictEqual(document);
  });

  it('keep their results unchanged', () => {
    const mediaExamples = { one: { value: 1 } };
    const result: any = deepFreeze({
      type: 'object',
      mediaExamples,
      properties: { a: { title: 'A', nullable: true, description: 'An a' } },
    });
    const contract = { echo: { ...echo(null).echo, query: z.object({}) } };
    const document = asJson(
      generateOpenApi(contract, { info }, { schemaTransformer: () => result }),
    );
    expect(responseSchema(document)).toEqual({
      type: 'object',
      properties: { a: { nullable: true, allOf: [{ $ref: '#/components/schemas/A' }] } },
    });
    expect(document.paths['/echo'].post.requestBody.content['application/json'].examples).toEqual(
      mediaExamples,
    );
  });

  it('leave a schema to Tenon by returning undefined', () => {
    const schemaTransformer = ({ type }: any): any =>
      type === 'response' ? { type: 'number' } : undefined;
    const document = generateOpenApi(
      echo(z.string().transform(Number)),
      { info },
      { schemaTransformer },
    );
    expect([requestSchema(document), responseSchema(document)]).toEqual([
      { type: 'string' },
      { type: 'number' },
    ]);
  });

  it('reject in the asynchronous generator, and may not be asynchronous in the other', async () => {
    const fail = () => Promise.reject(new Error('no'));
    await expect(
      generateOpenApiAsync(echo(null), { info }, { schemaTransformer: fail }),
    ).rejects.toThrow('no');
    expect(() =>
      generateOpenApi(echo(null), { info }, { schemaTransformer: (async () => null) as any }),
    ).toThrow('use generateOpenApiAsync');
  });
});
