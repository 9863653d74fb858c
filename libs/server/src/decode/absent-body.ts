import { essenceOf, requestMediaTypes, type AppRoute } from '@tenon/core';
import { emptyValue, isPlainObject, type Expectation } from '@tenon/schema';
import { structuredKind } from './body-kind';

/** Plans the value to validate when a request has no body, given what the host put in its place. */
export function planAbsentBody(
  route: AppRoute,
  expected: Expectation | undefined,
): (placeholder: unknown) => unknown {
  if (!expected) return (placeholder) => placeholder;
  if (expected.optional || expected.kinds.has('any')) return () => undefined;
  if (expected.nullable) return () => null;

  const kinds = requestMediaTypes(route).map((type) => structuredKind(essenceOf(type)));
  const isForm = kinds.includes('form') || kinds.includes('multipart');
  // A form with nothing in it is no body at all.
  if (isForm && isPlainObject(emptyValue(expected))) {
    return (placeholder) => (isBlank(placeholder) ? emptyValue(expected) : placeholder);
  }
  const takesEmptyObject =
    kinds.includes('json') && expected.objects.some(({ required }) => required.size === 0);
  return (placeholder) => placeholder ?? (takesEmptyObject ? {} : undefined);
}

const isBlank = (value: unknown): boolean =>
  value == null || (isPlainObject(value) && Object.keys(value).length === 0);
