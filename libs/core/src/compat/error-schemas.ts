/* eslint-disable @typescript-eslint/no-explicit-any -- each validator adds members of its own to an issue */
import { issueKeys } from '@tenon/schema';
import { check, listOf, nullable, objectOf, oneOf } from './schema-rules';
import { standaloneSchema, type Rule, type StandaloneSchema } from './standalone-schema';

type ErrorName = 'ZodError' | 'ValidationError';

type ErrorInput = {
  name: ErrorName;
  issues: readonly { path?: readonly unknown[]; message?: string; [key: string]: any }[];
};

type ErrorOutput = {
  name: ErrorName;
  issues: { path: (string | number)[]; message?: string; code?: any; [key: string]: any }[];
};

type PartsSchema<TPart extends string, TMore = unknown> = StandaloneSchema<
  { [K in TPart]: ErrorInput | null } & TMore,
  { [K in TPart]: ErrorOutput | null } & TMore
>;

const PARTS = [
  'pathParameterErrors',
  'headerErrors',
  'queryParameterErrors',
  'bodyErrors',
] as const;
const NEST_PARTS = ['paramsResult', 'headersResult', 'queryResult', 'bodyResult'] as const;
const MESSAGE = 'Request validation failed';

function issueRule(): Rule {
  const isKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number';
  const segment = check((value) => issueKeys({ path: [value] }).every(isKey), 'a key', {
    anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'object', additionalProperties: true }],
  });
  const message = check((value) => typeof value === 'string', 'a string', { type: 'string' });
  const { jsonSchema, read } = objectOf({ path: listOf(segment), message }, { loose: true });
  return {
    jsonSchema,
    read(...args) {
      const issue = read(...args) as { path?: unknown[] } | undefined;
      return issue && { ...issue, path: issueKeys(issue) };
    },
  };
}

const errorRule = (): Rule =>
  objectOf({ name: oneOf('ZodError', 'ValidationError'), issues: listOf(issueRule()) });

function partsRule(parts: readonly string[], message?: string): Rule {
  const errors = Object.fromEntries(parts.map((part) => [part, nullable(errorRule())]));
  return objectOf(message ? { message: oneOf(message), ...errors } : errors);
}

/** The 400 body with one part's error, from any validator. In its output, a path is a list of keys. */
export const ZodErrorSchema: StandaloneSchema<ErrorInput, ErrorOutput> =
  /* @__PURE__ */ standaloneSchema(/* @__PURE__ */ errorRule());

/** The 400 body of the serverless adapters: a message, and the error of each part. */
export const RequestValidationErrorSchema: PartsSchema<
  (typeof PARTS)[number],
  { message: typeof MESSAGE }
> = /* @__PURE__ */ standaloneSchema(/* @__PURE__ */ partsRule(PARTS, MESSAGE));

/** The 400 body of Fastify, and of Express with `'combined'`: the error of each part. */
export const RequestValidationErrorSchemaWithoutMessage: PartsSchema<(typeof PARTS)[number]> =
  /* @__PURE__ */ standaloneSchema(/* @__PURE__ */ partsRule(PARTS));

/** The 400 body of Nest: the error of each part. */
export const RequestValidationErrorSchemaForNest: PartsSchema<(typeof NEST_PARTS)[number]> =
  /* @__PURE__ */ standaloneSchema(/* @__PURE__ */ partsRule(NEST_PARTS));
