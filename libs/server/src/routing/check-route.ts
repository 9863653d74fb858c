import { routeLabel, type AppRoute, type WebSocketRoute } from '@tenon/core';
import { isSample, slotFault, slotsOf } from './check-slots';

export const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

const CHOICES: Record<string, readonly unknown[]> = {
  method: METHODS,
  errors: ['problem', 'default'],
  arrayFormat: ['brackets', 'repeat', 'comma'],
};

function findFault(route: AppRoute): string | undefined {
  const fields = route as unknown as Record<string, unknown>;
  for (const [name, choices] of Object.entries(CHOICES)) {
    if (fields[name] !== undefined && !choices.includes(fields[name]))
      return `${name} must be one of ${choices.join(', ')}, not ${String(fields[name])}`;
  }
  const braced = /\/\{(\w+)\}(?=\/|$)/.exec(route.path)?.[1];
  if (braced) return `write {${braced}} as :${braced}`;
  const patterned = /(?<!\\):(\w+)\([^)]*[\\[|+][^)]*\)/.exec(route.path)?.[1];
  return patterned && `a path takes no pattern, so check "${patterned}" in pathParams`;
}

const refusal = (label: string, fault: string): TypeError =>
  new TypeError(`The route ${label} cannot be served: ${fault}`);

function checkSlots(route: AppRoute | WebSocketRoute, label: string): void {
  for (const slot of slotsOf(route)) {
    const fault = slotFault(slot);
    if (fault) throw refusal(label, fault);
    if (isSample(slot)) {
      console.warn(
        `In the route ${label}, ${slot[0]} is not a schema, so nothing is checked. Write c.type<T>() if that is meant.`,
      );
    }
  }
}

/** Refuses, at start-up, a route that would be served in another way than its author means. */
export function checkRoute(route: AppRoute): void {
  const fault = findFault(route);
  if (fault) throw refusal(routeLabel(route), fault);
  checkSlots(route, routeLabel(route));
}

/** Refuses, at start-up, a socket route that has something else in a schema's place. */
export const checkSocketRoute = (route: WebSocketRoute): void => checkSlots(route, route.path);
