import { TsRestResponseError } from '@tenon/core';
import type { MiddlewareReply } from '@tenon/server';
import type { CacheHost } from '../cache/cache-host';
import { ContractCache } from '../cache/contract-cache';
import type { Slot } from '../cache/slot';
import { read } from '../cache/read';
import { ContractError } from '../contract-error';
import { mapLeaves, type Data } from '../data/paths';
import { acceptResolved, deriveOnServer } from '../data/server-data';
import type { ReactiveContract } from '../declare/reactive-contract';
import type { ContractModel } from '../model/model';
import type { ImageSize } from '../model/nodes';
import { markAsChecked } from '../routes/schemas';
import { allTags, ownTags, paramsOf, type Call } from './call';
import type { ContractHandlers } from './implement-contract';
import { lifetimeOf, type ServingOptions } from './options';
import { replyToError, ContractReader, type ValueSource } from './contract-reader';
import { ValueKeys } from './value-keys';

/** The options of `serveContracts`. */
export interface ServeContractsOptions extends ServingOptions {
  /** Gives the URL of an image at the size that `URL<optimized:WxH>` asks for. Default: the same URL. */
  imageUrl?: (url: string, size: ImageSize) => string;
  /**
   * How many subscriptions this server holds. A stream that does not fit is refused with a 503, and
   * the hooks try again. A stream itself counts as 20 more. Default 100,000.
   */
  maxSubscriptions?: number;
}

/** The reply that a resolver means by what it has thrown. */
function asContractError(error: unknown): unknown {
  return error instanceof TsRestResponseError
    ? new ContractError(error.statusCode, error.body)
    : error;
}

/** One contract on the server that has its resolver. */
export class Origin implements ValueSource {
  readonly reader: ContractReader;
  readonly cache: ContractCache;
  readonly #keys: ValueKeys;

  constructor(
    readonly model: ContractModel,
    readonly handlers: ContractHandlers<ReactiveContract>,
    private readonly options: ServeContractsOptions,
    host: CacheHost,
  ) {
    this.cache = new ContractCache(model, 'origin', lifetimeOf(model.name, handlers.cache), host);
    this.#keys = new ValueKeys(model, handlers.cache?.scope ?? options.scope);
    this.reader = new ContractReader(this.cache, this);
  }

  async slotOf(call: Call): Promise<Slot> {
    const { model, handlers } = this;
    const { context } = call.context.request;
    return {
      key: await this.#keys.keyOf('origin', call),
      tags: allTags(model, call, handlers.cache),
      async load(signal) {
        try {
          const value = await handlers.resolve!(paramsOf(call), { ...context, signal });
          return { data: await acceptResolved(model, value) };
        } catch (error) {
          throw asContractError(error);
        }
      },
    };
  }

  /** With no negotiator in front, the origin is the edge as well. */
  finish(stored: Data, isForNegotiator: boolean): Data | Promise<Data> {
    const { imageUrl } = this.options;
    const data = imageUrl
      ? (mapLeaves(this.model.shape, stored, (leaf, value) =>
          leaf.kind === 'scalar' && leaf.image ? imageUrl(value as string, leaf.image) : value,
        ) as Data)
      : stored;
    return isForNegotiator ? data : deriveOnServer(this.model, data, 'edge');
  }

  async mutate(call: Call): Promise<MiddlewareReply> {
    const { model, handlers } = this;
    const { context, signal } = call.context.request;
    const tags = ownTags(model, call, handlers.cache);
    const storeWait = this.cache.storeWait();
    try {
      const value = await handlers.mutate!(
        { ...paramsOf(call), ...call.body },
        { ...context, signal },
      );
      await this.cache.host.tags.invalidate(tags, storeWait);
      const stored =
        value === undefined && handlers.resolve
          ? (await read(this.cache, await this.slotOf(call), { storeWait, waits: true })).entry.data
          : await acceptResolved(model, value ?? {});
      return { status: 200, body: markAsChecked({ ...(await this.finish(stored, false)) }) };
    } catch (error) {
      return replyToError(error);
    }
  }
}
