/** A key of the context. It marks a request that the server makes for a caller, such as a push. */
export const UNPROMPTED = Symbol.for('tenon.unprompted');

export const isUnprompted = ({ context }: { context: unknown }): boolean =>
  UNPROMPTED in Object(context);
