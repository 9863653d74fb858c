import { isPromise } from '../maybe-promise';
import { toValidated, type RuntimeSchema, type Validated } from './validate';

const MUST_BE_SYNCHRONOUS = 'Schema validation must be synchronous';

/** Validates with any schema, and throws for one that turns out to be asynchronous. */
export function validateSync(schema: RuntimeSchema, value: unknown): Validated {
  if (schema.safeParse) {
    try {
      return toValidated(schema, schema.safeParse(value));
    } catch (cause) {
      // Each version of Zod words its refusal differently, but all have this phrase.
      if (!/during synchronous parse/.test((cause as Error | undefined)?.message ?? ''))
        throw cause;
      throw new Error(MUST_BE_SYNCHRONOUS, { cause });
    }
  }
  const result = schema['~standard']!.validate(value);
  if (!isPromise(result)) return toValidated(schema, result);
  // Nobody is left to wait for it.
  result.then(undefined, () => {});
  throw new Error(MUST_BE_SYNCHRONOUS);
}

/** Asks a schema that cannot be read. One that throws, or would have to be awaited, does not. */
export function acceptsUndefined(schema: RuntimeSchema): boolean {
  try {
    return !validateSync(schema, undefined).error;
  } catch {
    return false;
  }
}
