import type { MaybePromise } from '@tenon/schema';
import type { MiddlewareReply } from '@tenon/server';
import type { ContractCache } from '../cache/contract-cache';
import type { Slot } from '../cache/slot';
import { read } from '../cache/read';
import { ContractError } from '../contract-error';
import { pickPaths, type Data } from '../data/paths';
import type { ContractModel } from '../model/model';
import { markAsChecked, wantedPaths } from '../routes/schemas';
import { writeMarks, type LatencyStatus } from '../wire/marks';
import { PARTIAL_TYPE } from '../wire/names';
import type { Call } from './call';
import { Meter } from './metrics';
import { isFromNegotiator, writeHandover } from './handover';

/** Where a contract's values come from: its resolver, or for a negotiator its origin. */
export interface ValueSource {
  slotOf(call: Call): Promise<Slot>;
  /** A stored value as it is sent. */
  finish(data: Data, isForNegotiator: boolean): MaybePromise<Data>;
}

/** The reply to a refusal. Any other error goes on to the host. */
export function replyToError(error: unknown, headers?: object): MiddlewareReply {
  if (error instanceof ContractError) return { status: error.status, body: error.body, headers };
  throw error;
}

/** A shared cache does not know who is asking, and may keep even a 404 unless it is told not to. */
const NOT_STORED = { 'cache-control': 'no-store' };

/** A poll must not be answered, time after time, with one cached value. */
const maxAgeFor = ({ fields }: ContractModel, paths: string[] = []): number =>
  Math.min(
    ...fields.map(({ path, intervalMs }) => (paths.includes(path) && intervalMs) || Infinity),
  );

/** Answers the reads of one contract, and measures them. */
export class ContractReader {
  readonly meter: Meter;
  readonly model: ContractModel;

  constructor(
    private readonly cache: ContractCache,
    private readonly source: ValueSource,
  ) {
    this.model = cache.model;
    this.meter = new Meter(cache.model);
  }

  async answer(call: Call): Promise<MiddlewareReply> {
    const { model } = this;
    const startedAt = performance.now();
    const measure = (
      failed: boolean,
      forced?: LatencyStatus,
    ): { latency: LatencyStatus; durationMs: number } => {
      const durationMs = performance.now() - startedAt;
      const latency =
        forced ?? (durationMs > (model.latency?.maxMs ?? Infinity) ? 'violated' : 'normal');
      this.meter.record({ durationMs, latency, failed });
      return { durationMs, latency };
    };
    const storeWait = this.cache.storeWait();
    const paths = wantedPaths(call.query);
    const isForNegotiator = isFromNegotiator(call.context.request.headers);
    try {
      const slot = await this.source.slotOf(call);
      const { entry, outcome } = await read(this.cache, slot, {
        storeWait,
        maxAgeMs: maxAgeFor(model, paths),
      });
      const data = await this.source.finish(entry.data, isForNegotiator);
      const measured = measure(false, outcome === 'fallback' ? 'degraded' : undefined);
      const headers = {
        ...writeMarks({ ...measured, cache: outcome, stamp: entry.stamp }),
        ...(isForNegotiator && writeHandover(entry)),
        ...NOT_STORED,
      };
      return paths && !isForNegotiator
        ? {
            status: 200,
            headers,
            body: markAsChecked(pickPaths(data, paths)),
            contentType: PARTIAL_TYPE,
          }
        : { status: 200, headers, body: markAsChecked({ ...data }) };
    } catch (error) {
      const status = error instanceof ContractError ? error.status : 500;
      const measured = measure(status >= 500, status === 504 ? 'violated' : undefined);
      return replyToError(error, {
        ...writeMarks({ ...measured, cache: 'miss', stamp: 0 }),
        ...NOT_STORED,
      });
    }
  }
}
