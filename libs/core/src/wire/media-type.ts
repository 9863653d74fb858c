/** A `Content-Type` without its parameters, in lower case. */
export const essenceOf = (contentType: string | null | undefined): string =>
  /[^;\s]*/.exec(contentType ?? '')![0].toLowerCase();

/** True for `application/json` and every `+json` type, with or without parameters. */
export const isJsonType = (contentType: string | null | undefined): boolean =>
  /^(application\/|[^;\s]*\+)json([;,\s]|$)/i.test(contentType!);

/** Whether a declared type, which may be a range such as `image/*`, covers an actual one. */
export const coversType = (declared: string, actual: string | null | undefined): boolean =>
  `${essenceOf(actual)}/`.startsWith(`${essenceOf(declared)}/`.split('*')[0]!);

export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const MULTIPART_TYPE = 'multipart/form-data';

/** Whether HTTP forbids a body in this reply. */
export const carriesNoBody = (method: string, status: number): boolean =>
  status === 204 || status === 205 || status === 304 || method === 'HEAD';

/** Whether a client gives a body as a string: beyond `text/*`, a textual format with a charset. */
export const readsAsText = (contentType: string): boolean =>
  /^text\/|(xml|yaml|json|script);.*charset=/i.test(contentType);

export const EVENT_STREAM_TYPE = 'text/event-stream';
