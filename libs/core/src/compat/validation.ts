import {
  validateSync,
  type SchemaError,
  type StandardSchemaError,
  type StandardSchemaV1,
} from '@tenon/schema';
import { findBody, findResponse } from '../contract/declared-response';
import type { AppRoute } from '../contract/route';
import { ResponseValidationError } from '../errors/response-validation-error';
import { JSON_TYPE } from '../wire/media-type';
import { isAppRouteResponse } from './response-guards';
import { parseAsStandardSchema } from './standard-schemas';
import { keepExtraKeys } from './zod-helpers';

type Options = { passThroughExtraKeys?: boolean | undefined };
type Outcome = { value?: unknown; error?: StandardSchemaError | SchemaError };

/** Validates at once. `passThroughExtraKeys` keeps the keys that the schema strips. */
export function validateAgainstStandardSchema(
  data: unknown,
  schema: StandardSchemaV1,
  { passThroughExtraKeys }: Options = {},
): Outcome {
  const result = validateSync(schema, data);
  if (result.error || !passThroughExtraKeys) return result;
  return { value: keepExtraKeys(data, result.value) };
}

/** `validateAgainstStandardSchema` for any slot: one without a validator lets the data pass. */
export function validateIfSchema(
  data: unknown,
  slot: unknown,
  options?: Options,
): Outcome & { schemasUsed: StandardSchemaV1[] } {
  const schema = parseAsStandardSchema(slot);
  return schema
    ? { ...validateAgainstStandardSchema(data, schema, options), schemasUsed: [schema] }
    : { value: data, schemasUsed: [] };
}

/** A reply with its schema's output as the body. Throws `ResponseValidationError`. */
export function validateResponse({
  appRoute,
  response,
}: {
  appRoute: AppRoute;
  response: { status: number; body?: unknown; contentType?: string };
}): { status: number; body?: unknown } {
  if (!isAppRouteResponse(response as unknown)) return response;
  const mediaType = response.contentType ?? JSON_TYPE;
  const declared = findBody(findResponse(appRoute, response.status), mediaType);
  const { value, error } = validateIfSchema(response.body, declared.body);
  if (error) throw new ResponseValidationError(appRoute, error);
  return { status: response.status, body: value };
}

/** A validation error as a plain object. */
export const validationErrorResponse = <TIssues extends readonly unknown[]>(error: {
  name: string;
  issues: TIssues;
}): { name: string; issues: TIssues } => ({ name: error.name, issues: error.issues });

/** @deprecated Use `validationErrorResponse`. */
export const zodErrorResponse = validationErrorResponse;
