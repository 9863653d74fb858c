import { FoundIssuesError } from '../errors/found-issues-error';
import {
  isSchema,
  runAsync,
  type RuntimeSchema,
  type SchemaFailure,
  type SchemaResult,
} from './parse';

export * from './parse';

export type Validated = { value: unknown; error?: undefined } | { error: SchemaFailure };

/** One form for the results of Zod's `safeParse` and of a Standard Schema. */
export function toValidated(schema: RuntimeSchema, result: SchemaResult): Validated {
  const { error, issues = error?.issues, data, value = data } = result;
  if (!issues) return { value };
  return { error: error && !schema._zod ? error : new FoundIssuesError(issues) };
}

/** Validates with any schema, running each check once. */
export const validateAsync = async (schema: RuntimeSchema, value: unknown): Promise<Validated> =>
  toValidated(schema, await runAsync(schema, value));

/** The slot's output, or the value itself where the slot has no validator. Throws the failure. */
export async function parseAsync(slot: unknown, input: unknown): Promise<unknown> {
  if (!isSchema(slot)) return input;
  const result = await validateAsync(slot, input);
  if (result.error) throw result.error;
  return result.value;
}
