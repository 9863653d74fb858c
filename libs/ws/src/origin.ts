import type { IncomingHttpHeaders } from 'node:http';
import { checkOrigins } from '@tenon/policies';
import type { SocketOptions } from './types';

function isOwnHost(origin: string, host: string | undefined): boolean {
  if (!host || !URL.canParse(origin)) return false;
  const page = new URL(origin);
  // Read with the page's scheme, so that a default port compares equal whether written or not.
  const own = `${page.protocol}//${host}`;
  return URL.canParse(own) && new URL(own).host === page.host;
}

/** Browsers send cookies to a WebSocket from any page, so only `Origin` keeps other sites out. */
export function compileOriginCheck(
  allowed: SocketOptions['allowedOrigins'] = [],
): (headers: IncomingHttpHeaders) => boolean {
  if (typeof allowed !== 'function' && !Array.isArray(allowed)) {
    throw new TypeError(
      'allowedOrigins must be a list, such as ["https://example.com"], or a function',
    );
  }
  checkOrigins('allowedOrigins', allowed);
  const isAllowed = (origin: string): boolean =>
    typeof allowed === 'function'
      ? // An asynchronous function gives a promise, which must not pass for a yes.
        allowed(origin) === true
      : allowed.some((entry) =>
          entry instanceof RegExp ? origin.search(entry) >= 0 : entry === '*' || entry === origin,
        );
  return ({ origin, host }) => origin === undefined || isOwnHost(origin, host) || isAllowed(origin);
}
