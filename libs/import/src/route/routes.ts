import { addressOf, listOf } from '@tenon/loader';
import { claimKey } from '../code/names';
import { textOf } from '../schema/annotations';
import type { Operation } from './operations';
import { routePath, type RoutePath } from './path';

/** An operation with the names that it has in the contract. */
export interface Route extends Operation, RoutePath {
  name: string;
  operationId: string | undefined;
  tags: string[];
}

export interface Router {
  /** None for the routes that lie directly in the contract. */
  name: string | undefined;
  routes: Route[];
}

/** `GET /pets/{id}` as `get pets by id`. */
const phraseOf = ({ method, key }: Operation): string =>
  `${method.toLowerCase()} ${key.replaceAll('{', ' by ')}`;

/** Groups operations by their first tag, and gives every router and route a key of its own. */
export function groupRoutes(operations: Operation[], { byTag }: { byTag: boolean }): Router[] {
  const topKeys = new Set<string>();
  const routers = new Map<string | undefined, Router & { keys: Set<string> }>();
  const ids = new Set<string | undefined>();
  const addresses = new Set<string>();
  for (const operation of operations) {
    const { node, method, key, warn, isOutgoing } = operation;
    const tags = listOf(node.tags).flatMap((tag) => textOf(tag) ?? []);
    const tag = byTag ? tags[0] : undefined;
    const router = routers.get(tag) ?? {
      name: tag && claimKey(tag, 'group', topKeys),
      routes: [],
      keys: tag ? new Set() : topKeys,
    };
    routers.set(tag, router);

    const id = textOf(node.operationId);
    if (id && ids.has(id)) warn('an operationId that is already in use is left out', id);
    const path = routePath(operation);
    const address = addressOf(method, path.path.replace(/(?<!\\):\w+/g, '{}'));
    if (addresses.has(address)) {
      warn(
        'a route shares its method and path with another, and a server can take only one of them',
      );
      path.openApiPath ??= key.replace(/^\/?/, '/');
    }
    router.routes.push({
      ...operation,
      ...path,
      name: claimKey(id ?? (isOutgoing ? key : phraseOf(operation)), 'route', router.keys),
      operationId: ids.has(id) ? undefined : id,
      tags,
    });
    ids.add(id);
    addresses.add(address);
  }
  return [...routers.values()];
}
