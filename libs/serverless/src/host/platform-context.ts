const BUILT_IN_KEYS = new Set(['constructor', 'appRoute', 'request', 'responseHeaders']);

/** The members of an object's class, tied to the object: `waitUntil` and its like check `this`. */
function inheritedMembers(context: object): object {
  const members = {};
  let owner: object | null = Object.getPrototypeOf(context);
  for (; owner && Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner)) {
    for (const key of Object.getOwnPropertyNames(owner)) {
      if (BUILT_IN_KEYS.has(key) || Object.hasOwn(members, key)) continue;
      Object.defineProperty(members, key, {
        get() {
          const value: unknown = Reflect.get(context, key);
          return typeof value === 'function' ? value.bind(context) : value;
        },
        set(this: object, value: unknown) {
          Object.defineProperty(this, key, { value, writable: true, enumerable: true });
        },
      });
    }
  }
  return members;
}

/** A shallow copy of a platform's context, so that one request's changes do not reach the next. */
export function copyContext(context: object | undefined): object {
  if (!context || Object.getPrototypeOf(context) === Object.prototype) return { ...context };
  return Object.assign(Object.create(inheritedMembers(context)), context);
}
