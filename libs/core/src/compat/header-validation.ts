import { headerLayers, isSchema, StandardSchemaError, validateHeadersSync } from '@tenon/schema';
import { mergeHeaders, type HeadersDefinition } from '../contract/headers';
import { parseAsStandardSchema } from './standard-schemas';
import type { validateIfSchema } from './validation';

/** A router's `baseHeaders` with a route's `headers` laid over them, as `c.router` does it. */
export const mergeHeaderSchemasForRoute = (base: unknown, route: unknown): unknown =>
  mergeHeaders(base, route);

/** Validates headers against a route's `headers`, in either form, and keeps the undeclared ones. */
export function validateMultiSchemaObject(
  data: unknown,
  definition: HeadersDefinition | undefined,
): ReturnType<typeof validateIfSchema> {
  const schemasUsed = headerLayers(definition).map(({ schema }) => parseAsStandardSchema(schema)!);
  if (!schemasUsed.length) return { value: data, schemasUsed };
  const result = validateHeadersSync(definition, data);
  // As in ts-rest, only a schema that stands alone fails with an error of its own kind.
  if (!result.error || isSchema(definition)) return { ...result, schemasUsed };
  return { error: new StandardSchemaError(result.error.issues), schemasUsed };
}
