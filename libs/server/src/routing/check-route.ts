import { routeLabel, type AppRoute } from '@tenon/core';
import { isPlainObject, isSchema } from '@tenon/schema';

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

const CHOICES: Record<string, readonly unknown[]> = {
  method: METHODS,
  errors: ['problem', 'default'],
  arrayFormat: ['brackets', 'repeat', 'comma'],
};

/** Only `headers` may be written so. Anywhere else it would pass for a bare type, and check nothing. */
const isRecordOfSchemas = (slot: unknown): boolean =>
  !isSchema(slot) && isPlainObject(slot) && Object.values(slot).some(isSchema);

function findFault(route: AppRoute): string | undefined {
  const fields = route as unknown as Record<string, unknown>;
  for (const [name, choices] of Object.entries(CHOICES)) {
    if (fields[name] !== undefined && !choices.includes(fields[name]))
      return `${name} must be one of ${choices.join(', ')}, not ${String(fields[name])}`;
  }
  const slot = ['pathParams', 'query', 'body'].find((name) => isRecordOfSchemas(fields[name]));
  if (slot) return `${slot} must be one schema, so wrap its fields in an object schema`;
  const braced = /\/\{(\w+)\}(?=\/|$)/.exec(route.path)?.[1];
  if (braced) return `write {${braced}} as :${braced}`;
  const patterned = /(?<!\\):(\w+)\([^)]*[\\[|+][^)]*\)/.exec(route.path)?.[1];
  return patterned && `a path takes no pattern, so check "${patterned}" in pathParams`;
}

/** Refuses, at start-up, a route that would be served in another way than its author means. */
export function checkRoute(route: AppRoute): void {
  const fault = findFault(route);
  if (fault) throw new TypeError(`The route ${routeLabel(route)} cannot be served: ${fault}`);
}
