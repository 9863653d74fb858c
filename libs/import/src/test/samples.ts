import { documentOf, json, ref } from './imported';

const text = { type: 'string' };
const object = (properties: object, required?: string[]) => ({
  type: 'object',
  properties,
  required,
});

/** Schemas, each with values that it takes and values that it refuses. */
export const SCHEMAS: Record<string, [schema: object, taken: unknown[], refused: unknown[]]> = {
  Slug: [{ ...text, minLength: 2, pattern: '^[a-z/]+$' }, ['a/b'], ['a', 'AB']],
  Letters: [{ ...text, pattern: '^\\p{L}+$' }, ['é'], ['1']],
  Instant: [{ ...text, format: 'date-time' }, ['2030-01-01T00:00:00+02:00'], ['2030-01-01']],
  Id: [{ ...text, format: 'uuid' }, ['12345678-1234-1234-1234-123456789012'], ['x']],
  Mail: [{ ...text, format: 'email' }, ['a@example.com'], ['a']],
  Bytes: [{ ...text, format: 'byte' }, ['YQ=='], ['!']],
  Small: [{ type: 'integer', format: 'uint8' }, [0, 255], [-1, 256, 1.5]],
  Positive: [{ type: 'number', minimum: 0, exclusiveMinimum: true }, [0.1], [0]],
  Mixed: [{ enum: ['a', 1, null] }, ['a', 1, null], ['1']],
  OrNull: [{ anyOf: [ref('Slug'), { nullable: true }] }, ['ab', null], [1]],
  Short: [{ allOf: [ref('Slug'), { maxLength: 3 }] }, ['abc'], ['abcd', 'A']],
  Distinct: [{ type: 'array', items: {}, uniqueItems: true }, [[[1], [2]]], [[[1], [1]]]],
  Pair: [
    { type: 'array', prefixItems: [text, { type: 'number' }], minItems: 1, items: false },
    [['a'], ['a', 1]],
    [[], ['a', 1, 2]],
  ],
  Counts: [
    { type: 'object', additionalProperties: { type: 'integer' }, minProperties: 1 },
    [{ a: 1 }],
    [{}, { a: 'x' }],
  ],
  Closed: [{ ...object({ a: text }), additionalProperties: false }, [{}], [{ b: 1 }]],
  Anything: [object({ value: {} }, ['value']), [{ value: null }], [{}]],
  Base: [object({ name: text }), [{ other: 1 }], [{ name: 1 }]],
  Derived: [
    { allOf: [ref('Base'), object({ age: { type: 'integer' } }, ['name'])] },
    [{ name: 'a', age: 1 }],
    [{ age: 1 }],
  ],
  Tree: [
    object({ kids: { type: 'array', items: ref('Tree') }, size: { type: 'integer', default: 1 } }),
    [{ kids: [{ kids: [] }] }],
    [{ kids: [{ kids: [1] }] }],
  ],
  Json: [
    {
      anyOf: [
        text,
        { type: 'array', items: ref('Json') },
        { type: 'object', additionalProperties: ref('Json') },
      ],
    },
    [{ a: ['x', {}] }],
    [{ a: [1] }],
  ],
  Nest: [
    { type: 'array', prefixItems: [{ type: 'array', items: ref('Nest') }] },
    [[], [[[]]]],
    [[[1]]],
  ],
  Chain: [
    { allOf: [ref('Base'), object({ next: { ...ref('Chain'), nullable: true } })] },
    [{ next: { next: null } }],
    [{ next: { name: 1 } }],
  ],
  Animal: [
    {
      ...object({ kind: text }, ['kind']),
      oneOf: [ref('Cat'), ref('Dog')],
      discriminator: { propertyName: 'kind' },
    },
    [{ kind: 'cat', lives: 9 }],
    [{ kind: 'cow' }, { kind: 'cat', lives: 'x' }],
  ],
  Cat: [
    { allOf: [ref('Animal'), object({ kind: { const: 'cat' }, lives: { type: 'integer' } })] },
    [{ kind: 'cat' }],
    [{}],
  ],
  Dog: [
    { allOf: [ref('Animal'), object({ kind: { const: 'dog' } })] },
    [{ kind: 'dog' }],
    [{ kind: 'cat' }],
  ],
  Account: [
    object({ id: { ...text, readOnly: true }, secret: { ...text, writeOnly: true } }, [
      'id',
      'secret',
    ]),
    [{ id: 'a' }],
    [{}],
  ],
};

export const COMPONENTS = Object.fromEntries(
  Object.entries(SCHEMAS).map(([name, [schema]]) => [name, schema]),
);

const done = { 204: { description: 'Done' } };
const integers = { type: 'array', items: { type: 'integer' } };

/** Operations that a contract can express in full. */
export const PLAIN = documentOf({
  security: [{ token: [] }],
  paths: {
    '/pets/{pet-id}:feed': {
      parameters: [{ $ref: '#/components/parameters/PetId' }],
      post: {
        tags: ['Pet store'],
        operationId: 'feed-pet',
        deprecated: true,
        security: [{ oauth: ['write'] }],
        parameters: [
          { name: 'ids', in: 'query', explode: false, schema: integers },
          { name: 'limit', in: 'query', schema: { type: 'integer', default: 20 } },
          {
            name: 'range',
            in: 'query',
            style: 'deepObject',
            schema: object({ min: { type: 'number' } }),
          },
          { name: 'page', in: 'query', schema: object({ after: text }) },
          { name: 'X-Trace', in: 'header', required: true, schema: text },
        ],
        responses: {
          200: {
            description: 'Fed',
            headers: { 'X-Left': { required: true, schema: { type: 'integer' } } },
            content: { 'text/csv': {}, 'application/json': { schema: {} } },
          },
          '4XX': { $ref: '#/components/responses/Failure' },
        },
      },
    },
    '/pets/{id}/photo': {
      put: {
        tags: ['Pet store'],
        requestBody: { required: true, content: { 'image/png': {} } },
        responses: {
          200: { content: { 'image/png': {} } },
          '4XX': { $ref: '#/components/responses/Failure' },
        },
      },
    },
    '/tiles/{x}-{y}': { get: { responses: done } },
    '/files/{path+}': { get: { operationId: 'then', responses: { default: json(text) } } },
    '/search': {
      get: {
        parameters: [
          { name: 'tag', in: 'query', required: true, schema: integers },
          { name: 'ids[]', in: 'query', schema: integers },
          { name: 'page[size]', in: 'query', required: true, schema: { type: 'integer' } },
        ],
        responses: done,
      },
    },
  },
  components: {
    parameters: {
      PetId: { name: 'pet-id', in: 'path', required: true, schema: { type: 'integer' } },
    },
    responses: {
      Failure: {
        description: 'Failed',
        content: { 'application/problem+json': { schema: object({ title: text }) } },
      },
    },
    securitySchemes: {
      token: { type: 'http', scheme: 'bearer', 'x-note': 1 },
      oauth: {
        type: 'oauth2',
        flows: { implicit: { authorizationUrl: 'https://example.com', scopes: { write: '' } } },
      },
    },
  },
});

/** Operations that each need a warning. */
export const AWKWARD = documentOf({
  paths: {
    '/#Action=List': { post: { operationId: 'same', responses: done } },
    '/#Action=Get': { post: { operationId: 'same', responses: done } },
    '/find?by={field}': { get: { requestBody: json(text), responses: { '2XX': json(text) } } },
    '/tiles/{x}_{y}/*': { get: { responses: done } },
    '/a/{id}': {
      trace: { responses: done },
      get: {
        parameters: [
          { name: 'session', in: 'cookie', schema: text },
          { name: 'ids', in: 'query', style: 'pipeDelimited', schema: integers },
        ],
        callbacks: { onDone: { '{$request.query.url}': { post: { requestBody: json(text) } } } },
        responses: { 200: json({ $ref: 'https://example.invalid/pet.json' }) },
      },
    },
    '/a/{name}': { get: { security: [{ missing: [] }], responses: done } },
  },
  webhooks: { newPet: { post: { requestBody: json(ref('Loop')), responses: done } } },
  components: {
    schemas: {
      Loop: ref('Loop'),
      Odd: object({
        a: { ...text, pattern: '(?i)a++' },
        b: { type: 'integer', format: 'int64', default: 'none', example: 1.5 },
        c: { ...text, not: { const: 'x' } },
        d: { ...text, pattern: '\\_\\1' },
      }),
    },
  },
});
