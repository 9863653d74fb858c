import { Lease, type LeaseSettings } from './lease';
import { readRecord, type RequestRecord } from './record';

/**
 * Where a request's record may be. Callers with the same credentials have the same common keys,
 * which is how a retry that only looks a little different is noticed. The first to come takes them.
 * A plainly different caller who finds one taken uses a key of its own.
 */
export interface RecordKeys {
  common: string[];
  /** It writes to the first, and looks in all. There are none where `scope` has named the caller. */
  own: string[];
  isAnotherCallers(record: RequestRecord): boolean;
}

/** The leases under which a request may run, or the record of an earlier attempt. */
export type Claim = { leases: Lease[] } | { earlier: RequestRecord };

export async function claimKeys(
  settings: LeaseSettings,
  { common, own, isAnotherCallers }: RecordKeys,
  token: string,
): Promise<Claim> {
  const leases: Lease[] = [];

  async function take(key: string): Promise<RequestRecord | undefined> {
    const lease = new Lease(settings, key, token);
    const held = await lease.claim();
    if (held !== undefined) return readRecord(held);
    leases.push(lease);
    return undefined;
  }

  async function findEarlier(): Promise<RequestRecord | undefined> {
    const takenByOthers: string[] = [];
    for (const key of common) {
      const record = await take(key);
      if (record && !isAnotherCallers(record)) return record;
      if (record) takenByOthers.push(key);
    }
    const ownRecord = takenByOthers.length ? await take(own[0]!) : undefined;
    if (ownRecord) return ownRecord;
    // A common key can come free between two attempts, which then take different keys. Each looks
    // at the other's only after it has taken its own, so they cannot both miss each other.
    for (const key of takenByOthers.length ? [...takenByOthers, ...own.slice(1)] : own) {
      const held = await settings.ledger.read(key);
      const record = held === undefined ? undefined : readRecord(held);
      if (record && !isAnotherCallers(record)) return record;
    }
    return undefined;
  }

  let mayRun = false;
  try {
    const earlier = await findEarlier();
    mayRun = !earlier;
    return earlier ? { earlier } : { leases };
  } finally {
    if (!mayRun) await Promise.all(leases.map((lease) => lease.release()));
  }
}
