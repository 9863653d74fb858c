import {
  isSchema,
  issueKeys,
  propertiesOf,
  readShape,
  StandardSchemaError,
  type RuntimeSchema,
  type StandardSchemaV1,
  type Validated,
} from '@tenon/schema';
import { headerLayers, type HeaderLayer } from '../contract/header-layers';
import { mergeHeaders, type HeadersDefinition } from '../contract/headers';
import { parseAsStandardSchema } from './standard-schemas';
import { validateSync } from './validate-sync';
import type { validateIfSchema } from './validation';

type Headers = Record<string, unknown>;

/** A router's `baseHeaders` with a route's `headers` laid over them, as `c.router` does it. */
export const mergeHeaderSchemasForRoute = (base: unknown, route: unknown): unknown =>
  mergeHeaders(base, route);

const namesOf = (schema: RuntimeSchema): string[] =>
  Object.keys(propertiesOf(readShape(schema, 'input')!));

const valueOf = (headers: Headers, name: string): unknown =>
  headers[name] ?? headers[name.toLowerCase()];

function validateLayer(layer: HeaderLayer, headers: Headers): Validated {
  if (layer.kind === 'single') {
    const result = validateSync(layer.schema, valueOf(headers, layer.name));
    if (!result.error) return { value: { [layer.name]: result.value } };
    const issues = Array.from(result.error.issues, (issue) => ({
      ...issue,
      // ArkType's is a getter, which a spread leaves behind.
      message: issue.message,
      path: [layer.name],
    }));
    return { error: new StandardSchemaError(issues) };
  }
  const respelled = namesOf(layer.schema)
    .filter((name) => name.toLowerCase() in headers)
    .map((name) => [name, valueOf(headers, name)]);
  const result = validateSync(layer.schema, { ...headers, ...Object.fromEntries(respelled) });
  if (!result.error || !layer.overridden.size) return result;
  const issues = Array.from(result.error.issues).filter(
    (issue) => !layer.overridden.has(`${issueKeys(issue)[0]}`.toLowerCase()),
  );
  return issues.length ? { error: new StandardSchemaError(issues) } : { value: {} };
}

/** Validates headers against a route's `headers`, in either form, and keeps the undeclared ones. */
export function validateMultiSchemaObject(
  data: unknown,
  definition: HeadersDefinition | undefined,
): ReturnType<typeof validateIfSchema> {
  const layers = headerLayers(definition, namesOf);
  const schemasUsed = layers.map(({ schema }) => parseAsStandardSchema(schema)!);
  if (!layers.length) return { value: data, schemasUsed };
  let value = (data ?? {}) as Headers;
  const issues: StandardSchemaV1.Issue[] = [];
  for (const result of layers.map((layer) => validateLayer(layer, value))) {
    if (!result.error) value = { ...value, ...(result.value as Headers) };
    else if (isSchema(definition)) return { error: result.error, schemasUsed };
    else issues.push(...result.error.issues);
  }
  return issues.length
    ? { error: new StandardSchemaError(issues), schemasUsed }
    : { value, schemasUsed };
}
