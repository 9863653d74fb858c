import { compileCors, type CorsOptions as CorsRuleOptions } from '@tenon/core';
import type { Middleware } from '@tenon/server';
import { checkOrigins } from './check-option';
import { isPreflight } from './request';

/** Who may call from a browser, and with what. */
export interface CorsOptions extends CorsRuleOptions {
  /** One origin, `'*'`, `true` for any, a list, a pattern, or a function that gives the one to allow. */
  origin: NonNullable<CorsRuleOptions['origin']>;
}

/** Answers preflights, and adds the CORS headers to every reply, errors included. */
export function cors(options: CorsOptions): Middleware {
  if (options?.origin == null) {
    throw new TypeError("cors: origin is required. Use '*' to allow every site.");
  }
  checkOrigins('cors: origin', options.origin);
  const rules = compileCors(options);
  return (request, next) => {
    for (const [name, value] of Object.entries(rules(request))) request.setHeader(name, value);
    // A preflight carries no credentials, so the middleware further in might refuse it.
    return isPreflight(request) ? { status: 204 } : next();
  };
}
