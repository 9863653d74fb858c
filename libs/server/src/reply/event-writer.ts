import { isIdentifiedEvent, type ReplyHeaders } from '@tenon/core';
import type { MaybePromise } from '@tenon/schema';
import { chunksOf, quietly, type BodyStream } from './body-stream';

/** Well inside the minute after which common proxies drop an idle connection. */
const KEEP_ALIVE_MS = 15_000;

const encoder = new TextEncoder();

/** They tell compression middleware, caches and nginx to pass each event straight on. */
export const EVENT_STREAM_HEADERS: ReplyHeaders = {
  'cache-control': 'no-cache, no-transform',
  'x-accel-buffering': 'no',
};

/** Writes a handler's events as server-sent events, asking for each only when the last has gone. */
export function writeEvents(
  events: AsyncIterable<unknown>,
  check: (data: unknown) => MaybePromise<unknown> = (data) => data,
): BodyStream {
  const source = chunksOf(events);
  let started = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let waiting: ((frame: Promise<string | undefined>) => void) | undefined;
  /** The frame that the handler is working on, which may outlast several keep-alives. */
  let pending: { frame: Promise<string | undefined>; settled: boolean } | undefined;

  async function nextFrame(): Promise<string | undefined> {
    const { done, value } = await source.next();
    if (done) return undefined;
    const data =
      JSON.stringify(await check(isIdentifiedEvent(value) ? value.data : value)) ?? 'null';
    return `${isIdentifiedEvent(value) ? `id: ${value['~eventId']}\n` : ''}data: ${data}\n\n`;
  }

  function deliver(): void {
    if (!waiting || !pending?.settled) return;
    clearTimeout(timer);
    waiting(pending.frame);
    waiting = pending = undefined;
  }

  function frameOrKeepAlive(): Promise<string | undefined> {
    if (!pending) {
      const current = (pending = { frame: nextFrame(), settled: false as boolean });
      const settle = (): void => {
        current.settled = true;
        deliver();
      };
      current.frame.then(settle, settle);
    }
    // Racing the frame against each timer would leave a reaction on it for every keep-alive.
    return new Promise((resolve) => {
      waiting = resolve;
      timer = setTimeout(() => {
        waiting = undefined;
        resolve(':\n\n');
      }, KEEP_ALIVE_MS);
      deliver();
    });
  }

  return {
    async read() {
      // An opening comment sends the headers before the first event exists.
      const frame = started ? await frameOrKeepAlive() : ':\n\n';
      started = true;
      return frame === undefined ? frame : encoder.encode(frame);
    },
    cancel() {
      clearTimeout(timer);
      waiting?.(Promise.resolve(undefined));
      waiting = undefined;
      quietly(source.stop);
    },
  };
}
