import type { IncomingMessage, ServerResponse } from 'node:http';

/** A router of Express's, or a layer of one, known by the method through which requests enter it. */
interface Handling {
  handle(req: IncomingMessage, res: ServerResponse, next: () => void): unknown;
}

export interface ExpressRouter extends Handling {
  stack?: (Handling & { name: string })[];
}

const prepared = new WeakSet<ExpressRouter>();

function removeAndRestore<T extends object>(owner: T, key: keyof T): void {
  if (!Object.hasOwn(owner, key)) return;
  const value = owner[key];
  Reflect.deleteProperty(owner, key);
  owner[key] = value;
}

function toDictionaryMode(req: IncomingMessage, res: ServerResponse): void {
  removeAndRestore(req, 'httpVersionMinor');
  removeAndRestore(res, 'sendDate');
}

/**
 * Express gives each request and response a new prototype. From then on V8 makes a new hidden class for
 * every property that is added to them, and no access to them is cached. Deleting a property makes an
 * object a plain hash table, which has neither cost. That pays most straight after the change of
 * prototype, which Express 5 makes before its router, and Express 4 in a layer of it.
 */
export function keepInDictionaryMode(router: ExpressRouter): void {
  if (prepared.has(router)) return;
  prepared.add(router);
  const init = router.stack?.find(({ name }) => name === 'expressInit');
  const { handle } = init ?? router;
  if (init) {
    init.handle = (req, res, next) =>
      handle(req, res, () => {
        toDictionaryMode(req, res);
        next();
      });
  } else {
    router.handle = function (req, res, done) {
      toDictionaryMode(req, res);
      return handle.call(this, req, res, done);
    };
  }
}
