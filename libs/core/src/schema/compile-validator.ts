import { mayBeAsync } from '../structure/may-be-async';
import { andThen, type MaybePromise } from '../maybe-promise';
import {
  fromStandardResult,
  fromZodResult,
  validateAsync,
  type RuntimeSchema,
  type Validated,
} from './validate';

export type Validator = (value: unknown) => MaybePromise<Validated>;

/** Picks, once, the quickest way to run a schema that is still safe for asynchronous checks. */
export function compileValidator(schema: RuntimeSchema): Validator {
  if (schema.safeParse && schema.safeParseAsync) {
    return mayBeAsync(schema)
      ? (value) => validateAsync(schema, value)
      : (value) => fromZodResult(schema, schema.safeParse!(value));
  }
  const standard = schema['~standard']!;
  return (value) => andThen(standard.validate(value), fromStandardResult);
}
