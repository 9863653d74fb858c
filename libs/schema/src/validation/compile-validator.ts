import { andThen, type MaybePromise } from '../maybe-promise';
import { mayBeAsync } from '../structure/may-be-async';
import { runAsync, toValidated, type RuntimeSchema, type Validated } from './validate';

export type Validator = (value: unknown) => MaybePromise<Validated>;

/** Picks, once, the quickest way to run a schema that is still safe for asynchronous checks. */
export const compileValidator = (schema: RuntimeSchema): Validator =>
  schema.safeParse && !(schema.safeParseAsync && mayBeAsync(schema))
    ? (value) => toValidated(schema, schema.safeParse!(value))
    : (value) => andThen(runAsync(schema, value), (result) => toValidated(schema, result));
