import {
  apiKeyNames,
  credentialHeaders,
  getRouteQuery,
  type ApiResult,
  type AppRoute,
  type InitClientArgs,
} from '@tenon/core';
import { hashParts } from '@tenon/policies';
import type { MiddlewareReply, MiddlewareRequest } from '@tenon/server';
import type { CacheHost } from '../cache/cache-host';
import { ContractCache } from '../cache/contract-cache';
import type { LoadedValue, Slot } from '../cache/slot';
import { tagKey, userTag, type Tokens } from '../cache/tags';
import { ContractError } from '../contract-error';
import type { Data } from '../data/paths';
import { conform, deriveOnServer } from '../data/server-data';
import type { ContractModel } from '../model/model';
import { readMarks } from '../wire/marks';
import { FIELDS_PARAM } from '../wire/names';
import { allTags, ownTags, sentParams, type Call } from './call';
import { NEGOTIATOR_HEADERS, readHandover } from './handover';
import { lifetimeOf, type CacheOptions, type ServingOptions } from './options';
import { replyToError, ContractReader, type ValueSource } from './contract-reader';
import { ValueKeys } from './value-keys';

/** What a negotiator needs to reach its origin. */
export interface EdgeOptions extends ServingOptions {
  /** The base URL of the server that has the resolvers. */
  origin: string;
  /** Sends the requests to the origin, as a client's `api` does. Default: `fetch`. */
  api?: InitClientArgs['api'];
  /** Headers that the origin reads, beside the credentials. Values are cached apart for each. */
  forwardHeaders?: readonly string[];
  /** By contract. Default: each value is cached for as long as the origin caches it. */
  cache?: Record<string, CacheOptions | undefined>;
}

/** These describe one connection, or one encoding of a body, and so do not pass a proxy. */
const HOP_HEADER =
  /^(host|connection|keep-alive|upgrade|te|trailer|expect|transfer-encoding|accept-encoding|content-(length|encoding|type))$/;

const pick = (source: Data, names: readonly string[]): Data =>
  Object.fromEntries(
    names.flatMap((name) => (source[name] === undefined ? [] : [[name, source[name]]])),
  );

async function callOrigin(
  route: AppRoute,
  { origin, api }: EdgeOptions,
  args: Data,
  onError: CacheHost['onError'],
): Promise<ApiResult> {
  try {
    return await getRouteQuery(route, { baseUrl: origin, api })(args);
  } catch (error) {
    if (!(args.fetchOptions as RequestInit).signal?.aborted) onError(error);
    throw new ContractError(502, { message: 'The origin cannot be reached' });
  }
}

/** Passes a request that is not cached to the origin, and its reply back. */
export async function relay(
  request: MiddlewareRequest,
  options: EdgeOptions,
  { onError }: CacheHost,
): Promise<MiddlewareReply> {
  const { route, query, signal } = request;
  const headers = pick(
    request.headers,
    Object.keys(request.headers).filter((name) => !HOP_HEADER.test(name)),
  );
  const body = route.method === 'POST' ? await request.body() : undefined;
  try {
    const reply = await callOrigin(
      route,
      options,
      { query, headers, body, fetchOptions: { signal } },
      onError,
    );
    const kept = [...reply.headers].filter(([name]) => !HOP_HEADER.test(name));
    const cookies = reply.headers.getSetCookie();
    const replyHeaders = {
      ...Object.fromEntries(kept),
      ...(cookies.length && { 'set-cookie': cookies }),
    };
    return { status: reply.status, body: reply.body, headers: replyHeaders };
  } catch (error) {
    return replyToError(error);
  }
}

/** One contract on a negotiator. */
export class Edge implements ValueSource {
  readonly reader: ContractReader;
  readonly #cache: ContractCache;
  readonly #keys: ValueKeys;
  readonly #cacheOptions: CacheOptions | undefined;

  constructor(
    readonly model: ContractModel,
    private readonly options: EdgeOptions,
    private readonly host: CacheHost,
  ) {
    this.#cacheOptions = options.cache?.[model.name];
    const lifetime = lifetimeOf(model.name, this.#cacheOptions);
    this.#cache = new ContractCache(model, 'edge', lifetime, host);
    this.#keys = new ValueKeys(model, this.#cacheOptions?.scope ?? options.scope);
    this.reader = new ContractReader(this.#cache, this);
  }

  /** The origin is sent only what is in the key, so it cannot answer for a caller whom the key misses. */
  async slotOf(call: Call): Promise<Slot> {
    const { model, options } = this;
    const { request } = call.context;
    const { route } = request;
    const extra = pick(
      request.headers,
      (options.forwardHeaders ?? []).map((name) => name.toLowerCase()),
    );
    const headers = {
      ...pick(request.headers, credentialHeaders(route)),
      ...extra,
      ...NEGOTIATOR_HEADERS,
    };
    const query = {
      ...sentParams(model, call),
      ...pick(request.query, [...apiKeyNames(route, 'query'), FIELDS_PARAM]),
    };
    const layer = `edge:${await hashParts(options.origin, extra)}`;
    return {
      key: await this.#keys.keyOf(layer, call),
      tags: allTags(model, call, this.#cacheOptions),
      load: async (signal, tokens) =>
        this.#accept(
          await callOrigin(
            route,
            options,
            { query, headers, fetchOptions: { signal } },
            this.host.onError,
          ),
          tokens,
        ),
    };
  }

  finish(data: Data): Data {
    return data;
  }

  async mutate(call: Call): Promise<MiddlewareReply> {
    const storeWait = this.#cache.storeWait();
    const reply = await relay(call.context.request, this.options, this.host);
    if (reply.status < 300)
      await this.host.tags.invalidate(ownTags(this.model, call, this.#cacheOptions), storeWait);
    return reply;
  }

  async #accept({ status, headers, body }: ApiResult, ownTokens: Tokens): Promise<LoadedValue> {
    if (status !== 200) throw new ContractError(status, body);
    const { model } = this;
    const given = await conform(model, body, { layers: ['origin'], parsed: true });
    const data = await deriveOnServer(model, given, 'edge');
    const handover = readHandover(headers);
    if (!handover) return { data };

    const { stamp, cache } = readMarks(headers);
    const loaded = { data, stamp, resolvedAt: Date.now() - handover.ageMs };
    if (cache === 'fallback' || cache === 'stale')
      return { ...loaded, standIn: cache, ttlMs: 0, staleMs: 0 };
    // Tokens are random: one that both have read shows that they share a store, and so its tags.
    const common = await tagKey(userTag(model.name));
    const tokens = {
      ...(handover.tokens[common] === ownTokens[common] && handover.tokens),
      ...ownTokens,
    };
    const { ttl, staleWhileRevalidate } = this.#cacheOptions ?? {};
    return {
      ...loaded,
      tokens,
      ...(!ttl && { ttlMs: handover.ttlMs }),
      ...(!staleWhileRevalidate && { staleMs: handover.staleMs }),
    };
  }
}
