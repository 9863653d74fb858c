import type { Cookie } from '@azure/functions';
import { decodedOrAsIs } from '../host/percent';

const SAME_SITE = ['Strict', 'Lax', 'None'] as const;

function splitPair(text: string): [name: string, value: string] {
  const [name, ...value] = text.split('=');
  return [name!.trim(), value.join('=').trim()];
}

/** A `Set-Cookie` header in Azure's own form, which has no place for other attributes than these. */
export function toAzureCookie(header: string): Cookie {
  const [pair, ...attributes] = header.split(';').map(splitPair);
  // Azure percent-encodes a cookie's value, so one that is encoded already is decoded for it.
  const cookie: Cookie = { name: pair![0], value: decodedOrAsIs(pair![1]) };
  for (const [anyCaseName, value] of attributes) {
    const name = anyCaseName.toLowerCase();
    if (name === 'domain' || name === 'path') cookie[name] = value;
    else if (name === 'secure') cookie.secure = true;
    else if (name === 'httponly') cookie.httpOnly = true;
    else if (name === 'max-age' && /^-?\d+$/.test(value)) cookie.maxAge = Number(value);
    else if (name === 'expires' && !isNaN(Date.parse(value))) cookie.expires = new Date(value);
    else if (name === 'samesite')
      cookie.sameSite = SAME_SITE.find((mode) => mode.toLowerCase() === value.toLowerCase());
  }
  return cookie;
}
