import type { ContractModel } from '../model/model';
import type { LatencyStatus } from '../wire/marks';

/** How one contract has fared in this process, over its latest 1,000 reads. */
export interface ContractMetrics {
  requests: number;
  degraded: number;
  violated: number;
  /** Those that ended in a 5xx. */
  failed: number;
  /** The share that did not fail, from 0 to 1. */
  availability: number;
  /** In milliseconds, after middleware. */
  p50: number;
  p95: number;
  p99: number;
  /** Whether `p95` is within the contract's latency. */
  meetsLatency: boolean;
  meetsAvailability: boolean;
}

interface Sample {
  durationMs: number;
  latency: LatencyStatus;
  failed: boolean;
}

const WINDOW = 1000;

export class Meter {
  readonly #samples: Sample[] = [];
  #next = 0;

  constructor(private readonly model: ContractModel) {}

  record(sample: Sample): void {
    this.#samples[this.#next] = sample;
    this.#next = (this.#next + 1) % WINDOW;
  }

  read(): ContractMetrics {
    const samples = this.#samples;
    const requests = samples.length;
    const count = (test: (sample: Sample) => boolean): number => samples.filter(test).length;
    const durations = samples.map(({ durationMs }) => durationMs).sort((a, b) => a - b);
    const percentile = (rank: number): number =>
      durations[Math.ceil((rank * requests) / 100) - 1] ?? 0;
    const failed = count((sample) => sample.failed);
    const availability = requests ? (requests - failed) / requests : 1;
    return {
      requests,
      degraded: count(({ latency }) => latency === 'degraded'),
      violated: count(({ latency }) => latency === 'violated'),
      failed,
      availability,
      p50: percentile(50),
      p95: percentile(95),
      p99: percentile(99),
      meetsLatency: percentile(95) <= (this.model.latency?.maxMs ?? Infinity),
      meetsAvailability: availability >= (this.model.availability ?? 0),
    };
  }
}
