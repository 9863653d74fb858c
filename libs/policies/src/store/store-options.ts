import { quietly } from '@tenon/server';
import { checkFunctions } from '../check-option';
import { memoryStore } from './memory-store';
import type { Store } from './store';

/** The options of every policy that keeps state. */
export interface StoreOptions {
  /** Default: a `memoryStore()` of the policy's own. */
  store?: Store;
  /** Called with the error whenever the store fails, and when a handler may have run twice. Default: `console.error`, at most once a minute. */
  onError?: (error: unknown) => void;
}

const LOG_INTERVAL_MS = 60_000;

/** An outage fails every request alike, and must not flood the log as well. */
function occasionalLog(consequence: string): (error: unknown) => void {
  let loggedAt = -Infinity;
  return (error) => {
    if (Date.now() - loggedAt < LOG_INTERVAL_MS) return;
    loggedAt = Date.now();
    console.error(consequence, error);
  };
}

/** A policy's store, and a way to report its failures that cannot fail in turn. */
export function resolveStoreOptions(
  policy: string,
  { store = memoryStore(), onError = occasionalLog(`${policy}: the store failed.`) }: StoreOptions,
): Required<StoreOptions> {
  if (typeof store?.increment !== 'function') {
    throw new TypeError(`${policy}: store must be a Store, such as redisStore(client)`);
  }
  checkFunctions(policy, { onError });
  return { store, onError: (error) => quietly(() => onError(error)) };
}
