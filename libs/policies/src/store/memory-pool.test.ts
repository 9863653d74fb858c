import { expect, it } from 'vitest';
import { BoundedEntries } from './bounded-entries';
import { MemoryPool } from './memory-pool';

const entry = { value: 'x'.repeat(400), expiresAt: Infinity };

it('keeps many tables within one budget, at the cost of the largest', () => {
  const pool = new MemoryPool(20_000);
  const tables = Array.from({ length: 4 }, () => new BoundedEntries(1000, 15_000, pool));
  const [quiet, ...flooded] = tables;
  quiet!.set('kept', entry);
  flooded[0]!.set('running', { ...entry, pinned: true });
  for (const table of flooded) for (let n = 0; n < 100; n++) table.set(`${n}`, entry);
  const total = tables.reduce((sum, { bytes }) => sum + bytes, 0);
  expect(total).toBeLessThanOrEqual(20_000);
  expect(total).toBeGreaterThan(18_000);
  expect([quiet!.get('kept'), flooded[0]!.get('running')]).not.toContain(undefined);
});

it('refuses a write to a table full of pinned entries without looking at each', () => {
  let looks = 0;
  const table = new BoundedEntries(1000, 1e9);
  const pinned = Object.defineProperty({ ...entry, pinned: true }, 'expiresAt', {
    get: () => (looks++, Infinity),
  });
  for (let n = 0; n < 1000; n++) table.set(`${n}`, pinned);
  looks = 0;
  for (let n = 0; n < 1000; n++) expect(() => table.set('more', entry)).toThrow('no room');
  expect(looks).toBeLessThan(20_000);
});
