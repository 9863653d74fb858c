import { isPromise, toValidated, type RuntimeSchema, type Validated } from '@tenon/schema';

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

/** A schema's output laid over its input, so that the keys it stripped are kept. */
export const keepExtraKeys = (input: unknown, output: unknown): unknown =>
  typeof input === 'object' && output ? { ...input, ...output } : output;
