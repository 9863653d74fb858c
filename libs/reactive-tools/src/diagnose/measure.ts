import { isRefusal, readMarks, type Marks } from '@tenon/reactive';
import { isPlainObject } from '@tenon/schema';
import { DEFAULT_TIMEOUT_MS, reasonOf, redactor, ToolError } from '@tenon/toolkit';
import type { Target } from './target';

export interface Sample {
  /** From sending the request to the last byte of the reply. */
  ms: number;
  /** Absent if no reply came. */
  status?: number;
  marks?: Marks;
  bytes: number;
  /** Why it brought no data. */
  failure?: string;
  timedOut?: boolean;
}

export interface Measurement {
  /** The first request of all, which may have met a cold cache. */
  first: Sample;
  samples: Sample[];
}

export interface MeasureOptions {
  samples: number;
  warmup: number;
  timeoutMs: number;
  onProgress(text: string): void;
}

export const MEASURE_DEFAULTS = { samples: 100, warmup: 5, timeoutMs: DEFAULT_TIMEOUT_MS };

/** The server answers, but not with this contract's data, so there is nothing to time. */
export class UnmeasurableError extends ToolError {}

/** After this many requests in a row with no reply, waiting for the rest would tell no more. */
const MAX_UNANSWERED = 3;
const BODY_SHOWN = 200;

const HINTS: Record<number, string> = {
  400: 'check the params',
  401: 'sign in with --header',
  403: 'sign in with --header',
  404: 'check the URL and the params',
};

function isJsonObject(text: string): boolean {
  try {
    return isPlainObject(JSON.parse(text));
  } catch {
    return false;
  }
}

async function send({ baseUrl, path, headers }: Target, timeoutMs: number): Promise<Sample> {
  const signal = AbortSignal.timeout(timeoutMs);
  const startedAt = performance.now();
  let response: Response;
  let body: Buffer;
  try {
    // A redirect is not followed: it would take the headers elsewhere, and time another server.
    response = await fetch(baseUrl + path, { headers, signal, redirect: 'manual' });
    body = Buffer.from(await response.arrayBuffer());
  } catch (error) {
    const failure = signal.aborted ? `no reply within ${timeoutMs} ms` : reasonOf(error);
    return { ms: performance.now() - startedAt, bytes: 0, failure, timedOut: signal.aborted };
  }
  const ms = performance.now() - startedAt;
  const { status } = response;
  const sample = { ms, status, marks: readMarks(response.headers), bytes: body.length };
  if (status === 200 && isJsonObject(body.toString())) return sample;
  const said = redactor(headers)(body.toString()).replace(/\s+/g, ' ').slice(0, BODY_SHOWN);
  const what = status === 200 ? 'status 200 without JSON data' : `status ${status}`;
  return { ...sample, failure: `${what}${said && `: ${said}`}` };
}

function checkFirst({ status, failure, timedOut }: Sample, { baseUrl }: Target): void {
  if (!failure || timedOut) return;
  if (!status) throw new ToolError(`cannot reach ${baseUrl}: ${failure}`);
  if (status >= 400 && !isRefusal(status)) return;
  throw new UnmeasurableError(
    `cannot be measured: ${failure}; ${HINTS[status] ?? 'check the URL'}`,
  );
}

/** Times requests one after another, so that none waits for another or shares its resolve. */
export async function measure(target: Target, options: MeasureOptions): Promise<Measurement> {
  const total = options.warmup + options.samples;
  const all: Sample[] = [];
  let silences = 0;
  while (all.length < total && silences < MAX_UNANSWERED) {
    options.onProgress(`${target.path.split('?')[0]}: request ${all.length + 1} of ${total}`);
    const sample = await send(target, options.timeoutMs);
    if (!all.length) checkFirst(sample, target);
    silences = sample.status ? 0 : silences + 1;
    all.push(sample);
  }
  const from =
    silences < MAX_UNANSWERED
      ? options.warmup
      : Math.min(options.warmup, all.length - MAX_UNANSWERED);
  return { first: all[0]!, samples: all.slice(from) };
}
