import { expect, it } from 'vitest';
import { modelOf } from '../declare/contract';
import { Profile } from '../test/user-profile';
import { Meter } from './metrics';

it('measures the latest thousand reads, and forgets the rest', () => {
  const meter = new Meter(modelOf(Profile));
  for (let n = 0; n < 500; n++)
    meter.record({ durationMs: 9999, latency: 'violated', failed: true });
  for (let n = 1000; n > 0; n--)
    meter.record({ durationMs: n / 10, latency: 'normal', failed: n === 1 });
  expect(meter.read()).toMatchObject({
    requests: 1000,
    violated: 0,
    availability: 0.999,
    p50: 50,
    p95: 95,
    p99: 99,
    meetsLatency: true,
  });
});
