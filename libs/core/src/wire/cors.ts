import { mergeReplyHeaders, type ReplyHeaders, type RequestHeaders } from './headers';

/** Who may call an API from a browser, and with what. */
export interface CorsOptions {
  /** One origin, `'*'`, `true` for any, a list, a pattern, or a function that gives the one to allow. */
  origin?: boolean | string | readonly string[] | RegExp | ((origin: string) => string | void);
  /** Lets browsers send cookies and read the reply. */
  credentials?: boolean;
  /** Default `'*'`. */
  allowMethods?: string | readonly string[];
  /** Default: those that the preflight asks for. */
  allowHeaders?: string | readonly string[];
  /** The reply's headers that scripts may read, beyond the standard few. */
  exposeHeaders?: string | readonly string[];
  /** For how many seconds a browser may keep the answer to a preflight. */
  maxAge?: number;
}

interface RequestHead {
  method: string;
  headers: RequestHeaders;
}

/** The method that a request asks about, if it is a CORS preflight. */
export const preflightMethod = ({ method, headers }: RequestHead): string | undefined =>
  method === 'OPTIONS'
    ? (headers['access-control-request-method'] as string | undefined)
    : undefined;

/** The CORS headers that a request's reply needs. Any OPTIONS request counts as a preflight. */
export type CorsRules = (request: RequestHead) => ReplyHeaders;

const ALLOW_ORIGIN = 'access-control-allow-origin';

const joined = (list: string | readonly string[] | undefined): string | undefined =>
  typeof list === 'string' ? list : list?.join(',');

/** The allowed origin if it is the same for every caller, and otherwise how to find it. */
function planOrigin({
  origin = '*',
  credentials,
}: CorsOptions): string | undefined | ((origin: string) => string | void) {
  // Browsers refuse `*` on a request with credentials.
  if (origin === true || (origin === '*' && credentials)) return (caller) => caller;
  if (origin === false) return undefined;
  if (typeof origin === 'string' || typeof origin === 'function') return origin;
  // Unlike `test`, `search` keeps no position between calls on a global pattern.
  if (origin instanceof RegExp) return (caller) => (caller.search(origin) < 0 ? undefined : caller);
  if (Array.isArray(origin)) return (caller) => (origin.includes(caller) ? caller : undefined);
  throw new TypeError('cors.origin must be a string, a boolean, a list, a RegExp or a function');
}

/** Compiles CORS options. A refused origin is still served: it is the browser that holds the reply back. */
export function compileCors(options: CorsOptions): CorsRules {
  const { credentials, maxAge } = options;
  const origin = planOrigin(options);
  const allowMethods = joined(options.allowMethods) ?? '*';
  const allowHeaders = joined(options.allowHeaders);
  const exposeHeaders = joined(options.exposeHeaders);

  return ({ method, headers: asked }) => {
    const headers: ReplyHeaders = {};
    const vary: string[] = [];
    const set = (name: string, value: unknown): void => {
      if (value && typeof value === 'string') headers[name] = value;
    };
    if (credentials) set('access-control-allow-credentials', 'true');
    set('access-control-expose-headers', exposeHeaders);
    if (method === 'OPTIONS') {
      // With credentials a browser takes `*` for the name of a method, so the one asked for is named.
      const namesMethod =
        credentials && allowMethods === '*' && asked['access-control-request-method'];
      set('access-control-allow-methods', namesMethod || allowMethods);
      set('access-control-allow-headers', allowHeaders ?? asked['access-control-request-headers']);
      set('access-control-max-age', maxAge?.toString());
      if (namesMethod) vary.push('Access-Control-Request-Method');
      if (allowHeaders === undefined) vary.push('Access-Control-Request-Headers');
    }
    if (typeof origin === 'function') {
      set(ALLOW_ORIGIN, asked.origin && origin(asked.origin as string));
      vary.push('Origin');
    } else set(ALLOW_ORIGIN, origin);
    set('vary', vary.join(', '));
    return headers;
  };
}

/** A reply's headers with those of CORS. One that names an allowed origin itself gains only `vary`. */
export function withCors(headers: ReplyHeaders, cors: ReplyHeaders): ReplyHeaders {
  const { vary, ...grants } = cors;
  const granted = ALLOW_ORIGIN in headers ? headers : mergeReplyHeaders(grants, headers);
  return vary ? mergeReplyHeaders(granted, { vary }) : granted;
}
