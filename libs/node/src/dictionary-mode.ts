import type { IncomingMessage, ServerResponse } from 'node:http';

/** The router of an Express application, known by the method through which each request enters it. */
export interface ExpressRouter {
  handle(req: IncomingMessage, res: ServerResponse, done: unknown): unknown;
}

const prepared = new WeakSet<ExpressRouter>();

function removeAndRestore<T extends object>(owner: T, key: keyof T): void {
  if (!Object.hasOwn(owner, key)) return;
  const value = owner[key];
  Reflect.deleteProperty(owner, key);
  owner[key] = value;
}

/**
 * Express gives each request and response a new prototype. From then on V8 makes a new hidden class for
 * every property that is added to them, and no access to them is cached. Deleting a property makes an
 * object a plain hash table, which has neither cost. It is done as they enter the router, because
 * middleware and body parsers add the most properties.
 */
export function keepInDictionaryMode(router: ExpressRouter): void {
  if (prepared.has(router)) return;
  prepared.add(router);
  const { handle } = router;
  router.handle = function (req, res, done) {
    removeAndRestore(req, 'httpVersionMinor');
    removeAndRestore(res, 'sendDate');
    return handle.call(this, req, res, done);
  };
}
