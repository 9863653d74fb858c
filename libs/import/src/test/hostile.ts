import fc from 'fast-check';
import { documentOf, json } from './imported';

const ATTACK = 'globalThis.escaped=1';
const PIECES = [
  ...[
    "'",
    '"',
    '`',
    '\\',
    '/',
    '*/',
    '/*',
    '\n',
    '\r',
    '\u2028',
    '\u2029',
    '\0',
    '\ud800',
    '\u202e',
  ],
  ...[`\${${ATTACK}}`, `'+(${ATTACK})+'`, `"+(${ATTACK})+"`, `*/${ATTACK};/*`, `/,${ATTACK},/`],
  ...[
    `\n${ATTACK}//`,
    `\u2028${ATTACK}//`,
    '@ts-expect-error',
    '{',
    '}',
    ':',
    '*',
    '#',
    '?',
    ' ',
    '1',
  ],
];
const NAMES = [
  ...['z', 'c', 'contract', 'default', 'Date', 'Object', 'RegExp', 'Set', 'Record', 'webhooks'],
  ...[
    '__proto__',
    'constructor',
    'then',
    'method',
    'path',
    'type',
    'responses',
    'initContract',
    '',
    'é',
    '名前',
  ],
];

const text = fc.oneof(
  fc.constantFrom(...NAMES),
  fc
    .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 })
    .map((pieces) => pieces.join('')),
);
const number = fc.oneof(fc.double(), text);

function build([a, b, c, d, e, f]: string[], [low, high]: unknown[]) {
  const pointer = a.replaceAll('~', '~0').replaceAll('/', '~1').replaceAll('#', '%23');
  const self = { $ref: `#/components/schemas/${pointer}` };
  const properties = Object.fromEntries([
    ['text', { type: 'string', pattern: d, format: e, default: f, minLength: low, title: b }],
    [
      'number',
      {
        type: 'number',
        format: e,
        minimum: low,
        exclusiveMaximum: high,
        multipleOf: high,
        default: low,
      },
    ],
    ['choice', { enum: [c, d], default: c, example: d }],
    ['free', { example: Object.fromEntries([[b, [c]]]), minProperties: low, not: { const: f } }],
    [`${b}`, { anyOf: [self, { const: e }], discriminator: { propertyName: c } }],
  ]);
  const operation = {
    operationId: b,
    tags: [c],
    summary: d,
    security: [Object.fromEntries([[e, [f]]])],
    parameters: ['query', 'header', 'cookie', 'path'].map((place) => ({
      in: place,
      name: d,
      description: e,
      schema: { type: 'string', default: f },
    })),
    requestBody: {
      content: Object.fromEntries([
        [e, { schema: self, examples: Object.fromEntries([[a, { value: {} }]]) }],
      ]),
    },
    responses: Object.fromEntries([
      [f, json(self)],
      ['200', { ...json(self), headers: Object.fromEntries([[a, {}]]) }],
      ['204', { description: f }],
    ]),
  };
  return {
    summary: d,
    description: f,
    document: documentOf({
      info: { title: e, version: f },
      servers: [{ url: a }],
      paths: { [`/${a}/{${d}}${b}`]: { post: operation } },
      webhooks: Object.fromEntries([[c, { post: operation }]]),
      components: {
        schemas: Object.fromEntries([
          [c, { type: 'string' }],
          [a, { type: 'object', description: f, properties }],
        ]),
        securitySchemes: Object.fromEntries([
          [e, { type: 'apiKey', in: 'header', name: a, description: b }],
        ]),
      },
    }),
  };
}

/** Documents in which every name, text and number tries to become code. */
export const hostileDocuments = fc
  .tuple(fc.array(text, { minLength: 6, maxLength: 6 }), fc.tuple(number, number))
  .map(([texts, numbers]) => build(texts, numbers));
