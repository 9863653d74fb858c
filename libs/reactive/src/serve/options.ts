import {
  checkFunctions,
  resolveStoreOptions,
  wholeNumber,
  type Scope,
  type Store,
} from '@tenon/policies';
import { quietly, type Middleware } from '@tenon/server';
import { ChangeFeed } from '../cache/change-feed';
import type { CacheHost } from '../cache/cache-host';
import type { Lifetime } from '../cache/cache-entry';
import { Tags, userTag } from '../cache/tags';
import type { Duration } from '../declare/types';
import { parseDelay, parseDuration } from '../model/duration';
import type { ContractModel } from '../model/model';
import type { RouteOptions } from '../routes/routes';

/** What middleware has passed to `next`. Annotate a resolver's `context` to type it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- resolvers are written apart from the middleware
export type LooseContext = any;

/** How a contract's values are cached, and what invalidates them. */
export interface CacheOptions<TParams = LooseContext, TContext = LooseContext> {
  /** How long a value is served without resolving again. Default: not at all. */
  ttl?: Duration;
  /** For how long after `ttl` it is still served at once, while a new one is resolved. */
  staleWhileRevalidate?: Duration;
  /** The tags whose invalidation drops the value and pushes its realtime fields. */
  tags?(params: TParams, context: TContext): readonly string[];
  /** Replaces the server's `scope` for this contract. `() => 'public'` shares values among all. */
  scope?: Scope<TContext>;
}

/** The options that `serveContracts` and `createNegotiator` share. */
export interface ServingOptions extends RouteOptions {
  /** Runs for each request, for the event stream, and again for each push. */
  use?: Middleware<object, LooseContext> | readonly Middleware<object, LooseContext>[];
  /** Names the caller to whom a value belongs. Default: its headers and its context. */
  scope?: Scope<LooseContext>;
  /** Holds the cache and carries invalidations. Default: a `memoryStore()` of its own. */
  store?: Store;
  /** When a resolve is given up, with a 504. Default `'30s'`. */
  timeout?: Duration;
  /**
   * How many resolves of one contract may be in progress. Past it, a read gets its stale value or
   * fallback if it has one, and otherwise a 503. Pushes take at most a quarter. Default 2,000.
   */
  maxResolves?: number;
  /** Hears of the store's failures, and of others that no reply shows. Default `console.error`. */
  onError?: (error: unknown) => void;
  /** Keeps a serverless function alive for a refresh that outlasts its reply. */
  waitUntil?: (work: Promise<unknown>) => void;
}

/** It also checks the other cache options, since every one of them passes here at start-up. */
export function lifetimeOf(name: string, cache: CacheOptions = {}): Lifetime {
  const { ttl = '0s', staleWhileRevalidate = '0s', tags, scope } = cache;
  checkFunctions(name, { 'cache.tags': tags, 'cache.scope': scope });
  return {
    ttlMs: parseDuration(`${name}: cache.ttl`, ttl),
    staleMs: parseDuration(`${name}: cache.staleWhileRevalidate`, staleWhileRevalidate),
  };
}

const REPEAT_MS = 60_000;

/** A server that is full refuses many requests alike, and must not flood the log as well. */
function reportsWhenFull(onError: CacheHost['onError']): CacheHost['onFull'] {
  const reportedAt = new Map<string, number>();
  return (message) => {
    if (Date.now() - (reportedAt.get(message) ?? -Infinity) < REPEAT_MS) return;
    reportedAt.set(message, Date.now());
    onError(new Error(`${message}, and refuses more with 503`));
  };
}

export function cacheHostOf(
  owner: string,
  models: ContractModel[],
  options: ServingOptions,
): CacheHost {
  const { timeout = '30s', maxResolves = 2000, waitUntil, scope } = options;
  checkFunctions(owner, { scope, waitUntil });
  const { store, onError: onStoreError } = resolveStoreOptions(owner, options);
  const onError = (error: unknown): void =>
    quietly(() => (options.onError ?? console.error)(error));
  const changes = new ChangeFeed(store, onStoreError);
  const everything = models.map(({ name }) => userTag(name));
  return {
    store,
    changes,
    tags: new Tags(store, changes, everything, onStoreError, waitUntil),
    timeoutMs: parseDelay(`${owner}: timeout`, timeout),
    maxResolves: wholeNumber(`${owner}: maxResolves`, maxResolves),
    onStoreError,
    onError,
    onFull: reportsWhenFull(onError),
    waitUntil,
  };
}
