import type { Coercion, Expectation } from '@tenon/schema';
import { Refusal } from '../refusal';
import { isContainer } from './json';

// `curl -d` and others label whatever they send a form, and a parser before Tenon may have read it.

/**
 * A parser that expands brackets takes the opening one off a list, and the Windows shell passes
 * single quotes on.
 */
const STARTS_JSON = /^\s*'?[[{"]/;

/** Read as a form, JSON text is a name that no schema knows, and would pass for an empty form. */
export function refuseJsonAsForm(
  fields: Record<string, unknown>,
  expected: Expectation | undefined,
  isDeclared: boolean,
): void {
  if (!expected || expected.kinds.has('any')) return;
  const takes = (name: string): boolean =>
    isDeclared
      ? expected.unknown || !!expected.object?.member(name)
      : !!expected.object?.declared.has(name);
  if (!Object.keys(fields).some((name) => STARTS_JSON.test(name) && !takes(name))) return;
  const message = 'The request body is labelled as a form; send JSON as application/json';
  throw new Refusal(415, 'body', message);
}

/** Whether a coercion has put an array or object where nothing was sent. */
function hasFilledIn(coerced: unknown, sent: unknown): boolean {
  if (coerced === sent || !isContainer(coerced)) return false;
  if (sent === undefined || sent === '') return true;
  return (
    isContainer(sent) && Object.keys(coerced).some((key) => hasFilledIn(coerced[key], sent[key]))
  );
}

/**
 * A form cannot write an empty array, so on a route that declares a form, an absent one is empty.
 * On any other route, a form that lacks something goes to the schema as it is.
 */
export const fillingNothingIn =
  (coerce: Coercion): Coercion =>
  (fields) => {
    const coerced = coerce(fields);
    return hasFilledIn(coerced, fields) ? fields : coerced;
  };
