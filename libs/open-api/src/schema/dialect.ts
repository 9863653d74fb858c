import { compact, type JsonSchema } from '../json';

/** The two versions of OpenAPI spell some things differently. This file holds every difference. */
export type Dialect = '3.0' | '3.1';

export function dialectOf(version: unknown): Dialect {
  const dialect = /^3\.[01](?=\.\d)/.exec(typeof version === 'string' ? version : '')?.[0];
  if (dialect) return dialect as Dialect;
  throw new TypeError(`Cannot write OpenAPI ${JSON.stringify(version)}: use '3.0.x' or '3.1.x'`);
}

/** A schema that no value matches. ts-rest's spelling is kept for 3.0, where tools mishandle `not`. */
export const nothing = (dialect: Dialect): JsonSchema =>
  dialect === '3.0' ? { readOnly: true } : { not: {} };

export const onlyNull = (dialect: Dialect): JsonSchema =>
  dialect === '3.0' ? { type: 'string', nullable: true, enum: [null] } : { type: 'null' };

/** Widens a schema to take `null`. */
export function orNull(schema: JsonSchema, dialect: Dialect): JsonSchema {
  const { type, enum: values, oneOf, anyOf } = schema;
  const listed = Array.isArray(values) ? { enum: [...new Set([...values, null])] } : {};
  if (dialect === '3.0') return { ...schema, ...listed, nullable: true };
  const none = onlyNull(dialect);
  if (['$ref', 'allOf', 'const', 'not', 'discriminator'].some((keyword) => keyword in schema)) {
    return { anyOf: [schema, none] };
  }
  return compact({
    ...schema,
    ...listed,
    type: type && [...new Set([type, 'null'].flat())],
    // An option may take null already, and `oneOf` would then refuse it.
    oneOf: undefined,
    anyOf: (oneOf ?? anyOf) && [...((oneOf ?? anyOf) as unknown[]), none],
  });
}

/** A reference, with what this use adds to it. OpenAPI 3.0 ignores the siblings of `$ref`. */
export function reference(
  $ref: string,
  nullable: boolean,
  keywords: JsonSchema,
  dialect: Dialect,
): JsonSchema {
  if (dialect === '3.1')
    return { ...(nullable ? orNull({ $ref }, dialect) : { $ref }), ...keywords };
  if (!nullable && Object.keys(keywords).length === 0) return { $ref };
  return { ...(nullable && { nullable }), allOf: [{ $ref }], ...keywords };
}

const BOUNDS = [
  ['minimum', 'exclusiveMinimum', Math.max],
  ['maximum', 'exclusiveMaximum', Math.min],
] as const;

/** Keywords that 3.0 lacks and has no other way to say. */
export const ONLY_IN_3_1 = [
  '$comment',
  'contains',
  'contentEncoding',
  'contentMediaType',
  'contentSchema',
  'dependentRequired',
  'dependentSchemas',
  'else',
  'if',
  'maxContains',
  'minContains',
  'patternProperties',
  'prefixItems',
  'propertyNames',
  'then',
  'unevaluatedItems',
  'unevaluatedProperties',
];

function to30(source: JsonSchema): JsonSchema {
  const { const: constant, examples, ...schema } = source;
  if (constant !== undefined) schema.enum = [constant];
  if (Array.isArray(examples) && examples.length > 0) schema.example ??= examples[0];
  for (const [bound, exclusive, tighter] of BOUNDS) {
    const limit = schema[exclusive];
    if (typeof limit !== 'number') continue;
    schema[bound] = tighter(limit, (schema[bound] as number | undefined) ?? limit);
    if (schema[bound] === limit) schema[exclusive] = true;
    else delete schema[exclusive];
  }
  if (schema.contentEncoding === 'base64') schema.format ??= 'byte';
  if (Array.isArray(schema.type)) {
    const types = (schema.type as string[]).filter((type) => type !== 'null');
    if (types.length < schema.type.length) schema.nullable = true;
    if (types.length > 1) schema.anyOf ??= types.map((type) => to30({ type }));
    schema.type = types.length === 1 ? types[0] : undefined;
  }
  if (schema.type === 'array') schema.items ??= {};
  for (const keyword of ONLY_IN_3_1) if (keyword in schema) delete schema[keyword];
  return compact(schema);
}

function to31(source: JsonSchema): JsonSchema {
  const { example, ...schema } = source;
  if (example !== undefined) schema.examples ??= [example];
  for (const [bound, exclusive] of BOUNDS) {
    if (schema[exclusive] === true) [schema[exclusive], schema[bound]] = [schema[bound], undefined];
    else if (schema[exclusive] === false) schema[exclusive] = undefined;
  }
  return compact(schema);
}

/** Respells one schema's own keywords, which its author may have written for either version. */
export const respell = (schema: JsonSchema, dialect: Dialect): JsonSchema =>
  dialect === '3.0' ? to30(schema) : to31(schema);
