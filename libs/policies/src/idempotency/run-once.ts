import { LONGEST_TIMER_MS, mergeReplyHeaders, STILL_RUNNING, type ReplyHeaders } from '@tenon/core';
import { errorReply, quietly, type MiddlewareRequest, type Reply } from '@tenon/server';
import { ObjectRegistry, type Likeness } from '../caller/caller';
import { duration, wholeNumber } from '../check-option';
import { RATE_LIMIT_HEADERS } from '../rate-limit/rate-limit';
import { stateOf } from '../request';
import { resolveStoreOptions, type StoreOptions } from '../store/store-options';
import { claimKeys, type Claim } from './claim';
import type { LeaseSettings } from './lease';
import { Ledger } from './ledger';
import {
  fromStoredReply,
  toStoredReply,
  writeRecord,
  type RecordOwner,
  type RequestRecord,
} from './record';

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
  registry: ObjectRegistry;
  /** Whether a reply from the handler uses up the key. */
  isFinal(reply: Reply): boolean;
}

/** One request, as the store knows it. */
export interface RequestIdentity {
  fingerprint: string;
  commonKeys: string[];
  /** How callers who have the same common keys are told apart, unless `scope` has done that. */
  unscoped?: {
    owner: RecordOwner;
    ownKeys: string[];
    compare(earlier: RecordOwner): Likeness;
  };
}

/** The reply to send, or why there is none. */
export type Outcome = Reply | 'mismatch' | 'not kept' | 'in doubt';

export function resolveOnceSettings(
  policy: string,
  options: RecordOptions,
  isFinal: OnceSettings['isFinal'],
): OnceSettings {
  const { ttlMs = 24 * 60 * 60 * 1000, leaseMs = 10_000, maxReplyBytes = 1024 * 1024 } = options;
  const storeOptions = resolveStoreOptions(policy, options);
  return {
    ...storeOptions,
    ledger: new Ledger(storeOptions),
    registry: new ObjectRegistry(),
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
    // Cookies add up, and the middleware before this one sets its own again.
    added[name] =
      name === 'set-cookie' ? [value].flat().slice([before[name] ?? []].flat().length) : value;
  }
  return added;
}

function answerRepeat(
  request: MiddlewareRequest<unknown>,
  record: RequestRecord,
  { fingerprint, unscoped }: RequestIdentity,
): Outcome {
  if (unscoped && unscoped.compare(record) !== 'same') return 'in doubt';
  if (record.fingerprint !== fingerprint) return 'mismatch';
  if (record.state === 'running') return tryLater(request, 409, STILL_RUNNING);
  return record.reply ? fromStoredReply(record.reply) : 'not kept';
}

/** Runs the rest of a route for the first request with a key, and answers repeats from the store. */
export async function runOnce(
  settings: OnceSettings,
  identity: RequestIdentity,
  request: MiddlewareRequest<unknown>,
  run: () => Promise<Reply>,
): Promise<Outcome> {
  const state = stateOf(request);
  const { fingerprint, commonKeys, unscoped } = identity;
  const heading = { fingerprint, attempt: crypto.randomUUID(), ...unscoped?.owner };
  const keys = {
    common: commonKeys,
    own: unscoped?.ownKeys ?? [],
    isAnotherCallers: (record: RequestRecord) => unscoped?.compare(record) === 'different',
  };
  let claim: Claim;
  try {
    claim = await claimKeys(settings, keys, writeRecord({ ...heading, state: 'running' }));
    if ('earlier' in claim) return answerRepeat(request, claim.earlier, identity);
  } catch (error) {
    settings.onError(error);
    return tryLater(request, 503, 'The server cannot tell whether this request has run before');
  }

  const { ledger, ttlMs } = settings;
  const callerKey = keys.own[0] ?? commonKeys[0]!;
  ledger.reportIfInterrupted(callerKey);
  quietly(() => ledger.audit());

  const before = state.replyHeaders;
  const brief = writeRecord({ ...heading, state: 'finished' });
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
      record = writeRecord({ ...heading, state: 'finished', reply: stored });
    }
    return reply;
  } catch (error) {
    if (!state.handled && request.signal.aborted)
      ledger.noteInterrupted(callerKey, Date.now() + ttlMs);
    throw error;
  } finally {
    const kept = state.handled && record;
    await Promise.all(
      claim.leases.map((lease) => (kept ? lease.finish(kept, brief) : lease.release())),
    );
  }
}
