import { requestMediaTypes, structuredKind, type AppRoute } from '@tenon/core';
import { emptyValue, isPlainObject, type Expectation } from '@tenon/schema';

/** Plans the value to validate when a request has no body, given what the host put in its place. */
export function planAbsentBody(
  route: AppRoute,
  expected: Expectation | undefined,
): (placeholder: unknown, contentType?: string) => unknown {
  if (!expected) return (placeholder) => placeholder;
  if (expected.optional || expected.kinds.has('any')) return () => undefined;
  if (expected.nullable) return () => null;

  const kinds = requestMediaTypes(route).map(structuredKind);
  const takesEmptyObject =
    kinds.includes('json') && expected.objects.some(({ required }) => required.size === 0);
  return (placeholder, contentType) => {
    // A form with nothing in it has no body, and no type where it is what the client sends anyway.
    const kind = contentType ? structuredKind(contentType) : kinds[0];
    const isForm = (kind === 'form' || kind === 'multipart') && kinds.includes(kind);
    const empty = isForm && isBlank(placeholder) ? emptyValue(expected) : undefined;
    return isPlainObject(empty) ? empty : (placeholder ?? (takesEmptyObject ? {} : undefined));
  };
}

const isBlank = (value: unknown): boolean =>
  value == null || (isPlainObject(value) && Object.keys(value).length === 0);
