import { DEFAULT_ISSUE_LIMIT } from '../errors/wire-issues';
import { andThen, type MaybePromise } from '../maybe-promise';
import { mayBeAsync } from '../structure/may-be-async';
import { bound } from './bounded/bound';
import { trimIssues } from './bounded/trim-issues';
import { runAsync, type RuntimeSchema, type SchemaResult } from './parse';
import { toValidated, type Validated } from './validate';

export type Validator = (value: unknown) => MaybePromise<Validated>;

/** Error handlers see more than a reply does, and a union finds issues that it then discards. */
const SPARE_ISSUES = 1000;

const isSynchronous = (schema: RuntimeSchema): boolean =>
  !!schema.safeParse && !(schema.safeParseAsync && mayBeAsync(schema));

/** Picks, once, the quickest way to run a schema that is still safe for asynchronous checks. */
export function compileUnboundedValidator(schema: RuntimeSchema): Validator {
  const finish = (result: SchemaResult): Validated => toValidated(schema, result);
  return isSynchronous(schema)
    ? (value) => finish(schema.safeParse!(value))
    : (value) => andThen(runAsync(schema, value), finish);
}

/**
 * The same for a value that a caller has sent. Its cost stays in step with the value's size: it finds
 * `reportedIssues` and some to spare, but not all.
 */
export function compileValidator(
  schema: RuntimeSchema,
  reportedIssues = DEFAULT_ISSUE_LIMIT,
): Validator {
  const maxIssues = Math.ceil(reportedIssues) + SPARE_ISSUES;
  const isSync = isSynchronous(schema);
  const finish = (result: SchemaResult): Validated => {
    const validated = toValidated(schema, result);
    // Zod 3's own error is passed on, and it prints all its issues for whoever reads its message.
    if (validated.error?.name === 'ZodError' && Array.isArray(validated.error.issues)) {
      Reflect.set(validated.error, 'issues', trimIssues(validated.error.issues, maxIssues));
    }
    return validated;
  };
  /** Made for the first value, when every schema that this one refers to exists. */
  let bounded: RuntimeSchema | undefined;
  return (value) => {
    bounded ??= bound(schema, maxIssues);
    return isSync ? finish(bounded.safeParse!(value)) : andThen(runAsync(bounded, value), finish);
  };
}
