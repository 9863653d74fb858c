/** A property that is computed when it is read. Define one descriptor on every instance of a class. */
export const lazyMember = <T>(compute: (owner: T) => unknown): PropertyDescriptor => ({
  enumerable: true,
  configurable: true,
  get(this: T) {
    return compute(this);
  },
});
