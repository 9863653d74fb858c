import { expect, test } from 'vitest';
import type { Change } from './change';
import { diffDocuments } from './diff-documents';
import { documentOf, json, object } from './test/documents';

const text = { type: 'string' };
const integer = { type: 'integer' };
const texts = { type: 'array', items: text };
const query = (schema: object, more = {}) => ({
  parameters: [{ in: 'query', name: 'q', schema, ...more }],
});
const header = (name: string) => ({
  parameters: [{ in: 'header', name, required: true, schema: text }],
});
const body = (required: boolean, ...types: string[]) => ({
  requestBody: {
    required,
    content: Object.fromEntries(types.map((type) => [type, { schema: text }])),
  },
});
const replies = (responses: object) => ({ responses });
const replyHeader = (more = {}) =>
  replies({ 200: { headers: { ETag: { schema: text, ...more } } } });
const secured = (...security: object[]) => ({ security });

const components = {
  securitySchemes: {
    key: { type: 'apiKey', in: 'header', name: 'X-Key' },
    user: { type: 'http', scheme: 'bearer' },
    admin: { type: 'http', scheme: 'bearer' },
    oauth: { type: 'oauth2', flows: {} },
  },
};
const brief = (changes: Change[]) =>
  changes.map(({ level, code }) => `${level} ${code}`).join(', ');

test.each<[object, object, string, string]>([
  [{}, query(text), 'safe request-parameter-added', 'warning request-parameter-removed'],
  [
    {},
    header('X-A'),
    'breaking request-required-parameter-added',
    'warning request-parameter-removed',
  ],
  [header('X-A'), header('x-a'), '', ''],
  [
    query(text),
    query(text, { required: true }),
    'breaking request-parameter-became-required',
    'safe request-parameter-became-optional',
  ],
  [query(integer), query(text), 'safe request-type-changed', 'breaking request-type-changed'],
  [
    query({ enum: ['true', 'false'] }),
    query({ type: 'boolean' }),
    'safe request-type-changed',
    'safe request-type-changed',
  ],
  [
    query(text),
    query(texts),
    'safe request-type-changed',
    'breaking request-style-changed, breaking request-type-changed',
  ],
  [
    query(texts),
    query(texts, { explode: false }),
    'breaking request-style-changed',
    'breaking request-style-changed',
  ],
  [query(texts), query({ ...texts, minItems: 1 }, { style: 'form', explode: true }), '', ''],
  [query(text), query(text, { explode: false }), '', ''],
  [
    query(text),
    query(text, json(text)),
    'breaking request-style-changed',
    'breaking request-style-changed',
  ],
  [query(text), query(object({ q: text }), { name: 'all' }), '', ''],
  [
    {},
    body(true, 'text/plain'),
    'breaking request-required-body-added',
    'warning request-body-removed',
  ],
  [{}, body(false, 'text/plain'), 'safe request-body-added', 'warning request-body-removed'],
  [
    body(false, 'a/b'),
    body(true, 'a/b'),
    'breaking request-body-became-required',
    'safe request-body-became-optional',
  ],
  [
    body(true, 'a/b'),
    body(true, 'a/b', 'a/c'),
    'safe request-media-type-added',
    'breaking request-media-type-removed',
  ],
  [
    body(true, 'a/b'),
    body(true, 'a/*'),
    'safe request-media-type-added',
    'breaking request-media-type-removed',
  ],
  [body(true, 'a/b'), body(true, 'A/B; charset=utf-8'), '', ''],
  [
    replies({ 200: {} }),
    replies({ 200: {}, 201: {} }),
    'warning response-status-added',
    'breaking response-status-removed',
  ],
  [
    replies({ 200: {} }),
    replies({ 200: {}, 404: {} }),
    'safe response-status-added',
    'safe response-status-removed',
  ],
  [
    replies({ 200: {}, default: {} }),
    replies({ 201: {}, default: {} }),
    'breaking response-status-removed, warning response-status-added',
    'breaking response-status-removed, warning response-status-added',
  ],
  [
    replies({ '2XX': json(text) }),
    replies({ 200: json(text) }),
    'safe response-status-removed',
    'warning response-status-added',
  ],
  [
    replies({ default: json(text) }),
    replies({ default: json(text), 404: json(integer) }),
    'breaking response-type-changed',
    'warning response-type-changed',
  ],
  [replies({ '4xx': json(text) }), replies({ '4XX': json(text), 404: json(text) }), '', ''],
  [
    replies({ 200: {} }),
    replies({ 200: json(text) }),
    'safe response-body-added',
    'breaking response-body-removed',
  ],
  [replies({ 204: {} }), replies({ 204: json(text) }), '', ''],
  [
    replies({ 200: body(true, 'a/b').requestBody }),
    replies({ 200: body(true, 'a/b', 'a/c').requestBody }),
    'warning response-media-type-added',
    'breaking response-media-type-removed',
  ],
  [
    replies({ 200: {} }),
    replyHeader({ required: true }),
    'safe response-header-added',
    'breaking response-header-removed',
  ],
  [
    replyHeader(),
    replyHeader({ required: true }),
    'safe response-header-became-required',
    'breaking response-header-became-optional',
  ],
  [
    replyHeader(),
    replyHeader({ schema: integer }),
    'safe response-type-changed',
    'breaking response-type-changed',
  ],
  [{}, secured({ key: [] }), 'breaking security-added', 'safe security-option-added'],
  [secured(), secured({ key: [] }, {}), '', ''],
  [
    secured({ key: [] }),
    secured({ key: [] }, { user: [] }),
    'safe security-option-added',
    'breaking security-option-removed',
  ],
  [
    secured({ key: [] }),
    secured({ key: [], user: [] }),
    'breaking security-option-removed',
    'safe security-option-added',
  ],
  [
    secured({ user: [] }),
    secured({ user: [] }, { admin: [] }),
    'safe security-option-added',
    'breaking security-option-removed',
  ],
  [
    secured({ oauth: ['a'] }),
    secured({ oauth: ['b', 'a'] }),
    'breaking security-scope-added',
    'safe security-option-added',
  ],
  [{}, { deprecated: true }, 'safe route-deprecated', ''],
  [
    { 'x-sunset': '2999-01-01' },
    { 'x-sunset': '2998-01-01' },
    'warning sunset-changed',
    'safe sunset-changed',
  ],
  [
    { operationId: 'a' },
    { operationId: 'b' },
    'warning operation-id-changed',
    'warning operation-id-changed',
  ],
  [
    { 'x-stability-level': 'alpha' },
    header('a'),
    'warning request-required-parameter-added',
    'warning request-parameter-removed',
  ],
])('%j to %j', (a, b, forward, backward) => {
  const [first, second] = [documentOf(a, { components }), documentOf(b, { components })];
  expect(brief(diffDocuments(first, second))).toBe(forward);
  expect(brief(diffDocuments(second, first))).toBe(backward);
});

test.each([
  [{}, 'breaking route-removed'],
  [{ 'x-sunset': '2999-01-01' }, 'breaking route-removed'],
  [{ 'x-sunset': '2001-01-01' }, 'warning route-retired'],
])('removing a route with %j', (operation, expected) => {
  expect(brief(diffDocuments(documentOf(operation), {}))).toBe(expected);
  expect(brief(diffDocuments({}, documentOf(operation)))).toBe('safe route-added');
});

test('follows references and inheritance outside schemas, and ignores names that are never sent', () => {
  const parameter = (name: string, schema: object) => ({
    in: 'path',
    name,
    required: true,
    schema,
  });
  const inline = (schema: object) => ({
    components: { securitySchemes: { old: { type: 'http', scheme: 'Bearer' } } },
    paths: {
      '/a/{x}/{y}': {
        put: {
          security: [{ old: [] }],
          parameters: [parameter('y', schema), parameter('x', text)],
          requestBody: json(text),
          responses: { 200: json(text) },
        },
      },
    },
  });
  const shared = {
    security: [{ user: [] }],
    paths: { '/a/{y}/{x}/': { $ref: '#/components/pathItems/a~1b' } },
    components: {
      ...components,
      parameters: { x: parameter('x', integer) },
      requestBodies: { text: json(text) },
      responses: { text: { $ref: '#/components/requestBodies/text' } },
      pathItems: {
        'a/b': {
          parameters: [parameter('y', text), parameter('x', text)],
          put: {
            parameters: [{ $ref: '#/components/parameters/x' }],
            requestBody: { $ref: '#/components/requestBodies/text' },
            responses: { 200: { $ref: '#/components/responses/text' } },
          },
        },
      },
    },
  };
  expect(diffDocuments(inline(integer), shared)).toEqual([]);
  expect(diffDocuments(inline(text), shared)).toMatchObject([
    { level: 'breaking', in: 'path', field: 'x' },
  ]);
});

test('sees a change inside a security scheme', () => {
  const using = (scheme: object) =>
    documentOf(secured({ a: [] }), { components: { securitySchemes: { a: scheme } } });
  const key = (name: string) => using({ type: 'apiKey', in: 'header', name });
  const oauth = (flows: object) => using({ type: 'oauth2', flows });
  expect(brief(diffDocuments(key('A'), key('B')))).toMatch(/^breaking security-option-removed/);
  expect(
    brief(
      diffDocuments(
        oauth({ implicit: {}, password: { tokenUrl: '/a' } }),
        oauth({ password: { tokenUrl: '/b' } }),
      ),
    ),
  ).toBe('breaking security-flow-removed, warning security-url-changed');
});

test('reverses the direction in webhooks and callbacks', () => {
  const call = (values: string[]) => ({ post: { requestBody: json({ enum: values }) } });
  const sending = (values: string[]) =>
    documentOf(
      { callbacks: { done: { '{$url}': call(values) } } },
      { webhooks: { paid: call(values) } },
    );
  expect(diffDocuments(sending(['a']), sending(['a', 'b']))).toMatchObject([
    { level: 'breaking', route: 'POST callback done of POST /a' },
    { level: 'breaking', route: 'POST webhook paid' },
  ]);
});

test.each([
  ['#/nowhere', /points nowhere/],
  ['#/paths/~1a/post/requestBody', /refers to itself/],
  ['https://example.com/a.json', /bundle the document first/],
])('refuses the reference %s', ($ref, message) => {
  const document = documentOf({ requestBody: { $ref } });
  expect(() => diffDocuments(document, document)).toThrow(message);
});
