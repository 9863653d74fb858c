import { operationIdOf } from '../operation/operation';
import { nameRoute, type RouteSlots } from '../operation/slots';
import type { OpenApiOptions } from '../options';

/** Refuses a contract in which two routes would share an `operationId`. */
export function checkOperationIds(routes: RouteSlots[], options: OpenApiOptions<unknown>): void {
  const owners = new Map<string, RouteSlots>();
  for (const slots of routes) {
    const id = operationIdOf(slots, options);
    if (id === undefined) continue;
    const owner = owners.get(id);
    owners.set(id, slots);
    if (!owner) continue;
    const clash = `${nameRoute(owner)} and ${nameRoute(slots)} share the operationId '${id}'`;
    if ((owner.route.operationId ?? slots.route.operationId) !== undefined) throw new Error(clash);
    // The message is ts-rest's, word for word, so the routes go in the cause.
    throw new Error(`Route '${id}' already defined under ${owner.keys.slice(0, -1).join('.')}`, {
      cause: clash,
    });
  }
}
