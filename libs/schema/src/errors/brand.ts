/**
 * Makes `instanceof` hold between copies of a class, as when one program loads both the ESM and the
 * CommonJS build. Subclasses keep the ordinary check.
 */
export function brand(errorClass: { prototype: object }, name: string): void {
  const mark = Symbol.for(`tenon.${name}`);
  (errorClass.prototype as Record<symbol, boolean>)[mark] = true;
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, value?: Record<symbol, boolean>): boolean | undefined {
      return this === errorClass ? value?.[mark] : Object[Symbol.hasInstance].call(this, value);
    },
  });
}
