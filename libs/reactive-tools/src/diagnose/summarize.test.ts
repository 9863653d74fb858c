import { expect, test } from 'vitest';
import { percentiles } from './summarize';

test('percentiles are by nearest rank', () => {
  const times = Array.from({ length: 100 }, (_, index) => 100 - index);
  expect(percentiles(times)).toEqual({ p50: 50, p95: 95, p99: 99 });
  expect(percentiles([3, 1, 2])).toEqual({ p50: 2, p95: 3, p99: 3 });
});
