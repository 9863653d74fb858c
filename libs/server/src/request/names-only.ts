import type { AnyHandler } from '../host';

/** `({ a, b: { c } }) =>` or `() =>`, with or without `async`. No rest, default or second parameter. */
const NAMES_ONLY = /^(?:async\s*)?\(\s*(?:\{(?:[\w$\s,:]|\{[\w$\s,:]*\})*\}[\s,]*)?\)\s*=>/;

/**
 * Whether a handler can do nothing with its arguments but read the first one's members by name. An arrow
 * function has no `arguments`, so its parameters tell. When in doubt, the answer is no.
 */
export const takesNamesOnly = (handler: AnyHandler): boolean =>
  NAMES_ONLY.test(Function.prototype.toString.call(handler));
