// The one reader of media types. Each function takes a whole `Content-Type`, in any case.

type ContentType = string | null | undefined;

export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const MULTIPART_TYPE = 'multipart/form-data';
export const EVENT_STREAM_TYPE = 'text/event-stream';
export const BYTES_TYPE = 'application/octet-stream';

/** A `Content-Type` without its parameters, in lower case. Of a repeated header, the first counts. */
export const essenceOf = (contentType: ContentType): string =>
  /^\s*([^;,\s]*)/.exec(contentType ?? '')![1]!.toLowerCase();

/** True for `application/json` and every `+json` type. */
export function isJsonType(contentType: ContentType): boolean {
  if (contentType === JSON_TYPE) return true;
  const essence = essenceOf(contentType);
  return essence === JSON_TYPE || essence.endsWith('+json');
}

/** The kind of a media type whose body is a value with a structure, rather than text or bytes. */
export function structuredKind(
  contentType: ContentType,
): 'json' | 'form' | 'multipart' | undefined {
  if (isJsonType(contentType)) return 'json';
  const essence = essenceOf(contentType);
  if (essence === FORM_TYPE) return 'form';
  return essence === MULTIPART_TYPE ? 'multipart' : undefined;
}

const TEXTUAL_FORMAT =
  /[/+.-](xml|yaml|json|ndjson|jsonl|graphql|sql|(java|ecma|type|shell)script)$/;

/** True for `text/*`, and for the formats that are text under another name, such as XML. */
export function isTextualType(contentType: ContentType): boolean {
  const essence = essenceOf(contentType);
  return essence.startsWith('text/') || TEXTUAL_FORMAT.test(essence);
}

/** Whether a client gives a body as a string: beyond `text/*`, a textual format with a charset. */
export const readsAsText = (contentType: ContentType): boolean =>
  coversType('text/*', contentType) ||
  (isTextualType(contentType) && /;.*charset=/i.test(contentType ?? ''));

/** True for a range of types, such as `image/*`. */
export const isTypeRange = (contentType: ContentType): boolean =>
  essenceOf(contentType).includes('*');

/** Whether a declared type, which may be a range, covers an actual one. */
export function coversType(declared: string, actual: ContentType): boolean {
  const range = essenceOf(declared);
  const star = range.indexOf('*');
  if (star < 0) return essenceOf(actual) === range;
  return essenceOf(actual).startsWith(range.slice(0, star));
}

/** Sorts a type before the ranges that cover it, and a narrow range before a wide one. */
export const narrowestFirst = (a: string, b: string): number =>
  essenceOf(a).split('*').length - essenceOf(b).split('*').length;

/** Whether HTTP forbids a body in this reply. */
export const carriesNoBody = (method: string, status: number): boolean =>
  status === 204 || status === 205 || status === 304 || method === 'HEAD';
