import { EventEmitter } from 'node:events';

class PrivateId {
  readonly #id: string;
  constructor(id: string) {
    this.#id = id;
  }
  is(id: string) {
    return this.#id === id;
  }
}

class WithGetter extends PrivateId {
  readonly #id: string;
  constructor(id: string) {
    super(id);
    this.#id = id;
  }
  get id() {
    return this.#id;
  }
}

class ObjectId {
  readonly #hex: string;
  constructor(hex: string) {
    this.#hex = hex;
  }
  toString() {
    return this.#hex;
  }
}

class Entity {
  constructor(readonly id: string) {}
  toJSON() {
    return { role: 'member' };
  }
}

function cyclic(id: string) {
  const user = { id, team: { members: [] as unknown[] } };
  user.team.members.push(user);
  return user;
}

/** Busy, cyclic, and far too large to walk. */
export class Pool extends EventEmitter {
  queries = 0;
  readonly connections = Array.from({ length: 50_000 }, () => ({ pool: this }));
}

type Shapes = Record<string, (id: string) => unknown>;

/** Callers whose id can be read. */
export const readable: Shapes = {
  'a string': (id) => id,
  'a plain object': (id) => ({ id }),
  'a cycle': cyclic,
  'a #private id with a getter': (id) => new WithGetter(id),
  'an entity whose toJSON hides its id': (id) => new Entity(id),
  'an id that is an object': (id) => ({ _id: new ObjectId(id) }),
  'a bigint id': (id) => ({ id: BigInt(id.charCodeAt(0)) }),
  'a Map': (id) => new Map([['id', id]]),
  'a getter': (id) => Object.defineProperty({}, 'id', { get: () => id }),
  'a proxy that lists nothing': (id) =>
    new Proxy({}, { get: (_, name) => (name === 'id' ? id : undefined) }),
  'a name alone': (id) => ({ name: id }),
};

/** Callers who differ in something that can be read, but is no id. */
export const unlabelled: Shapes = {
  'a Set': (id) => new Set([id]),
  'a Map with objects for keys': (id) => new Map([[{ id }, true]]),
  'a symbol key': (id) => ({ [Symbol.for('handle')]: id }),
  'an id that is unique within a tenant': (id) => ({ id: 1, tenantId: id }),
  'two people of one name': (id) => ({ name: 'Sam', badge: id }),
};

/** Callers of whom nothing can be read. */
export const hidden: Shapes = {
  'a #private id': (id) => new PrivateId(id),
  'a function': (id) => () => id,
  'an object of functions': (id) => ({ getId: () => id }),
  'a promise': (id) => Promise.resolve(id),
  'a proxy with no id': (id) =>
    new Proxy({}, { get: (_, name) => (name === 'handle' ? id : undefined) }),
  'a revoked proxy': () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    return proxy;
  },
  'a list too long to read': (id) => [...Array(5000).fill(0), id],
  'a chain with no end': (id) => {
    const link = (): object => Object.defineProperty({}, 'next', { get: link });
    return { link: link(), handle: id };
  },
};
