import { LONGEST_TIMER_MS } from '@tenon/core';
import {
  errorReply,
  mergeReplyHeaders,
  type MiddlewareRequest,
  type Reply,
  type ReplyHeaders,
} from '@tenon/server';
import { duration, wholeNumber } from '../check-option';
import { RATE_LIMIT_HEADERS } from '../rate-limit/rate-limit';
import { stateOf } from '../request';
import { resolveStoreOptions, type StoreOptions } from '../store/store-options';
import { Lease, type LeaseSettings } from './lease';
import { fromStoredReply, readRecord, toStoredReply, writeRecord } from './record';

/** How long, and how much, a policy remembers of the requests that it has seen. */
export interface RecordOptions extends StoreOptions {
  /** How long a finished request is remembered. Default 24 hours. */
  ttlMs?: number;
  /** How long a key stays taken after its process dies. Default 10 seconds. */
  leaseMs?: number;
  /** The largest body that is kept to be sent again. Default 1 MiB. */
  maxReplyBytes?: number;
}

export interface OnceSettings extends LeaseSettings {
  maxReplyBytes: number;
  /** Whether a reply from the handler uses up the key. */
  isFinal(reply: Reply): boolean;
}

/** One request, as the store knows it. */
export interface Identity {
  key: string;
  fingerprint: string;
}

/** The reply to send, or why there is none. */
export type Outcome = Reply | 'mismatch' | 'not kept';

export function resolveOnceSettings(
  policy: string,
  options: RecordOptions,
  isFinal: OnceSettings['isFinal'],
): OnceSettings {
  const { ttlMs = 24 * 60 * 60 * 1000, leaseMs = 10_000, maxReplyBytes = 1024 * 1024 } = options;
  return {
    ...resolveStoreOptions(policy, options),
    ttlMs: duration(`${policy}: ttlMs`, ttlMs),
    leaseMs: duration(`${policy}: leaseMs`, leaseMs, LONGEST_TIMER_MS),
    maxReplyBytes: wholeNumber(`${policy}: maxReplyBytes`, maxReplyBytes, 0),
    isFinal,
  };
}

function tryLater({ route }: MiddlewareRequest<unknown>, status: number, detail: string): Reply {
  const reply = errorReply(route, status, detail);
  reply.headers['retry-after'] = '1';
  return reply;
}

/** What later middleware has set, since it does not run for a repeat. A quota would be stale. */
function headersSetSince(before: ReplyHeaders, now: ReplyHeaders): ReplyHeaders {
  const added: ReplyHeaders = {};
  for (const [name, value] of Object.entries(now)) {
    if (value === before[name] || RATE_LIMIT_HEADERS.includes(name)) continue;
    added[name] = Array.isArray(value) ? value.slice(before[name]?.length) : value;
  }
  return added;
}

function answerRepeat(
  request: MiddlewareRequest<unknown>,
  held: string,
  fingerprint: string,
): Outcome {
  const record = readRecord(held);
  if (record.fingerprint !== fingerprint) return 'mismatch';
  if (record.state === 'running') return tryLater(request, 409, 'This request is still running');
  return record.reply ? fromStoredReply(record.reply) : 'not kept';
}

/** Runs the rest of a route for the first request with a key, and answers repeats from the store. */
export async function runOnce(
  settings: OnceSettings,
  { key, fingerprint }: Identity,
  request: MiddlewareRequest<unknown>,
  run: () => Promise<Reply>,
): Promise<Outcome> {
  const state = stateOf(request);
  const token = writeRecord({ fingerprint, state: 'running', attempt: crypto.randomUUID() });
  const lease = new Lease(settings, key, token);
  try {
    const held = await lease.claim();
    if (held !== undefined) return answerRepeat(request, held, fingerprint);
  } catch (error) {
    settings.onError(error);
    return tryLater(request, 503, 'The server cannot tell whether this request has run before');
  }

  const before = state.replyHeaders;
  const brief = writeRecord({ fingerprint, state: 'finished' });
  // Once the handler has returned, its work is done, whatever then becomes of its reply.
  let record: string | undefined = brief;
  try {
    const reply = await run();
    if (!state.handled || !settings.isFinal(reply)) record = undefined;
    else if (state.handled === 'returned') {
      const headers = mergeReplyHeaders(headersSetSince(before, state.replyHeaders), reply.headers);
      const stored = await toStoredReply(
        request.route,
        { ...reply, headers },
        settings.maxReplyBytes,
      )
        // The host may have its own way to send what JSON cannot hold.
        .catch(() => undefined);
      record = writeRecord({ fingerprint, state: 'finished', reply: stored });
    }
    return reply;
  } finally {
    await (record && state.handled ? lease.finish(record, brief) : lease.release());
  }
}
