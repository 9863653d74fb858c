import { quietly } from '@tenon/server';
import type { Driver } from './driver';

/** Hears of a node that cannot be reached, or `undefined` if the client knows of none. */
export type OnUnreachable = (node: string | undefined) => void;

/** Makes the client look for a new primary: one search at a time, and one in each `intervalMs`. */
export function failoverSearch(driver: Driver, intervalMs: number): OnUnreachable {
  let nextSearchAt = 0;
  return (node) => {
    if (!driver.rediscover || Date.now() < nextSearchAt) return;
    nextSearchAt = Infinity;
    quietly(() => driver.rediscover!(node).finally(() => (nextSearchAt = Date.now() + intervalMs)));
  };
}
