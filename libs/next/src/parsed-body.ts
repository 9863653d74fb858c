// Next's `bodyParser` reads every body as text before a route sees it, and then parses JSON and forms.
import { essenceOf, FORM_TYPE, type RequestHeaders } from '@tenon/core';
import { isPlainObject } from '@tenon/schema';
import { Refusal } from 'tenon-rest/adapter';

const PARSED_TYPES = ['application/json', 'application/ld+json', FORM_TYPE];

/** The parser decodes by the charset, after which the bytes cannot be had back. */
const OTHER_CHARSET = /;\s*charset\s*=\s*"?(?!utf-?8\b)\w/i;

/** Node's `querystring` drops the fields of a form after this many. */
const MAX_FORM_FIELDS = 1000;

const advice = 'Export `config = { api: { bodyParser: false } }` from the API route';

/** Whether the parser has left this body as the UTF-8 text of its bytes. */
export function isLeftAsText(body: unknown, contentType: string | undefined): body is string {
  if (typeof body !== 'string' || PARSED_TYPES.includes(essenceOf(contentType))) return false;
  return !OTHER_CHARSET.test(contentType ?? '');
}

/** The bytes behind such a text. It refuses those that the parser has damaged. */
export function restoreBytes(text: string, headers: RequestHeaders): Uint8Array {
  const bytes = new TextEncoder().encode(text);
  const lost = Number(headers['content-length'] ?? NaN) - bytes.length;
  // Each byte that is not UTF-8 has become U+FFFD. Only in text could that be the sender's own.
  const isOwnText = lost === 0 && essenceOf(headers['content-type'] as string).startsWith('text/');
  if (text.includes('\uFFFD') && !isOwnText) {
    const message = `Next's body parser has damaged the request body by reading it as text. ${advice}`;
    throw new Refusal(415, 'body', message);
  }
  // The parser drops a byte-order mark.
  return lost === 3 ? new TextEncoder().encode(`\uFEFF${text}`) : bytes;
}

/** Refuses a form that the parser may have cut short. */
export function checkWholeForm(body: unknown, contentType: string | undefined): void {
  if (essenceOf(contentType) !== FORM_TYPE || !isPlainObject(body)) return;
  if (Object.values(body).flat().length !== MAX_FORM_FIELDS) return;
  const message = `Next's body parser reads only ${MAX_FORM_FIELDS} fields of a form. ${advice}`;
  throw new Refusal(400, 'body', message);
}
