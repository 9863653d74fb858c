import { routeLabel } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { errorReply, type Middleware, type MiddlewareRequest, type Reply } from '@tenon/server';
import { isUnprompted } from '../caller/unprompted';
import { checkFunctions, duration, wholeNumber } from '../check-option';
import { hashParts } from '../hash';
import { appended, isPreflight, stateOf } from '../request';
import { resolveStoreOptions, type StoreOptions } from '../store/store-options';
import { hasLeft } from './departure';
import { planPeer, type PeerOptions } from './peer';

type KeyPart = string | number | null | undefined;

/** How many requests are admitted, and whose are counted together. */
export interface RateLimitOptions<TContext = {}> extends StoreOptions, PeerOptions {
  /** How many requests each key may make in a window. */
  limit: number | ((request: MiddlewareRequest<TContext>) => MaybePromise<number>);
  /** A key's window opens with its first request. */
  windowMs: number;
  /** Whose request this is. By default, and if it returns nothing, requests are counted per address. */
  key?: (request: MiddlewareRequest<TContext>) => MaybePromise<KeyPart | readonly KeyPart[]>;
  /** Lets a request through uncounted. */
  skip?: (request: MiddlewareRequest<TContext>) => MaybePromise<boolean>;
  /** Whether each route has its own count. Default `true`. */
  perRoute?: boolean;
  /** The policy's name in the headers and in the store. Default: like `100-in-60s`. */
  name?: string;
}

const QUOTA_EXCEEDED = 'https://iana.org/assignments/http-problem-types#quota-exceeded';

/** The largest integer that a structured field holds. */
const MAX_LIMIT = 999_999_999_999_999;

export const RATE_LIMIT_HEADERS = ['ratelimit', 'ratelimit-policy'];

const toSeconds = (ms: number): number => Math.max(1, Math.ceil(ms / 1000));

const checkLimit = (limit: unknown): number => wholeNumber('rateLimit: limit', limit, 0, MAX_LIMIT);

/** An object that shows JSON nothing, such as a `Map`, would put every caller in one count. */
function checkKey(key: unknown): unknown {
  if (![key].flat().some((part) => JSON.stringify(part) === '{}')) return key;
  throw new TypeError('rateLimit: key must return a string, a number or a list of them');
}

/** Numbers a name that an earlier limit on the route has, so that the two count apart. */
function unusedName(name: string, policies: string | string[] = ''): string {
  let unused = name;
  for (let n = 2; policies.includes(`${JSON.stringify(unused)};`); n++) unused = `${name}-${n}`;
  return unused;
}

function refuse(request: MiddlewareRequest<unknown>, name: string): Reply {
  const { route } = request;
  // An earlier limit may have run out with this request, and for longer.
  const exhausted = `${stateOf(request).replyHeaders.ratelimit}`.matchAll(/";r=0;t=(\d+)/g);
  const seconds = Math.max(...Array.from(exhausted, ([, delay]) => Number(delay)));
  const reply = errorReply(route, 429, `Too many requests. Try again in ${seconds} s.`);
  reply.headers['retry-after'] = `${seconds}`;
  if (route.errors === 'problem') {
    Object.assign(reply.body as object, { type: QUOTA_EXCEEDED, 'violated-policies': [name] });
  }
  return reply;
}

/** Admits `limit` requests per key, route and window, and answers the rest with 429. */
export function rateLimit<TContext = {}>(
  options: RateLimitOptions<TContext>,
): Middleware<{}, TContext> {
  const { limit, key, skip, perRoute = true, name } = options ?? {};
  checkFunctions('rateLimit', { key, skip });
  if (typeof limit !== 'function') checkLimit(limit);
  const windowMs = duration('rateLimit: windowMs', options.windowMs);
  const window = toSeconds(windowMs);
  if (name !== undefined && !/^[\x20-\x7e]+$/.test(name)) {
    throw new TypeError('rateLimit: name must be printable ASCII, as it goes in a header');
  }
  const peerOf = planPeer(options);
  const { store, onError } = resolveStoreOptions('rateLimit', options);

  /** Whose count a request joins. It is `undefined` for a client that has taken its address away. */
  async function counterOwnerOf(request: MiddlewareRequest<TContext>): Promise<string | undefined> {
    const given = await key?.(request);
    // What users send is hashed: it may be of any length, and may be a secret.
    if (given != null && given !== '') return hashParts(checkKey(given));
    try {
      return peerOf(request);
    } catch (error) {
      if (await hasLeft(request.signal)) return undefined;
      throw error;
    }
  }

  return async (request, next) => {
    if (isPreflight(request) || isUnprompted(request) || (await skip?.(request))) return next();
    const quota = typeof limit === 'function' ? checkLimit(await limit(request)) : limit;
    const caller = await counterOwnerOf(request);
    // Nobody reads this. To run the handler uncounted would be a way round the limit.
    if (caller === undefined) return errorReply(request.route, 400, 'The connection has closed');

    const policies = stateOf(request).replyHeaders['ratelimit-policy'];
    // A quota that varies stays out of the name, or a change of plan would start a new count.
    const described = `${typeof limit === 'function' ? 'quota' : limit}-in-${window}s`;
    const policy = unusedName(name ?? described, policies);
    const quoted = JSON.stringify(policy);
    request.setHeader('ratelimit-policy', appended(policies, `${quoted};q=${quota};w=${window}`));

    const counted = [policy, windowMs, perRoute ? routeLabel(request.route) : '', caller];
    const counter = await store
      .increment(`rate:${JSON.stringify(counted)}`, windowMs)
      .catch(onError);
    if (!counter) return next();
    const state = `${quoted};r=${Math.max(0, quota - counter.count)};t=${toSeconds(counter.ttlMs)}`;
    request.setHeader('ratelimit', appended(stateOf(request).replyHeaders.ratelimit, state));
    return counter.count > quota ? refuse(request, policy) : next();
  };
}
