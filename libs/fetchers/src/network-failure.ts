/** From Node, undici, axios and Bun. A bad certificate or URL is not among them: it fails again. */
const CODES =
  /^(E(CONN(RESET|REFUSED|ABORTED)|TIMEDOUT|PIPE|NOTFOUND|AI_AGAIN|(NET|HOST)(UNREACH|DOWN))|ERR_NETWORK|UND_ERR_(SOCKET|\w+_TIMEOUT|RES_CONTENT_LENGTH_MISMATCH)|Connection(Refused|Closed))$/;

/** Browsers, Deno and React Native throw a `TypeError`, as a bug does: only the words tell. */
const FETCH_MESSAGES =
  /^(fetch failed$|terminated$|Failed to fetch($| \()|network error$|Load failed|NetworkError when|Network request (failed|timed out)|The (network connection was lost|Internet connection appears)|Error in (body|input) stream|error (sending request|reading a body))/;

/** What axios and Cloudflare Workers say, in errors that have no code of their own. */
const OTHER_MESSAGES = /^(stream has been aborted$|Network connection lost)/;

/** Whether an error says that the connection failed, and not the program or the reply's format. */
export function isNetworkFailure(error: unknown): boolean {
  const { name, code, message = '', cause } = Object(error) as Error & { code?: unknown };
  if (CODES.test(String(code)) || OTHER_MESSAGES.test(message)) return true;
  if (name !== 'TypeError' || !FETCH_MESSAGES.test(message)) return false;
  // Node says "fetch failed" for a redirect loop too, and gives the reason as the cause.
  return cause === undefined || CODES.test(String(Object(cause).code));
}
