// Served with response validation, by hosts that can stream.
import { eventStream, initContract, withEventId } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';
import { aborted, note, observeContract, observeRouter, opened } from './observe';

const c = initContract();
const ticks = {
  method: 'GET',
  responses: { 200: eventStream(z.object({ tick: z.number() })) },
} as const;
const download = {
  method: 'GET',
  responses: { 200: c.otherResponse({ contentType: 'application/zip', body: c.type<any>() }) },
} as const;

const streamsContract = c.router({
  gated: { ...ticks, path: '/gated/:id' },
  uncached: { ...ticks, path: '/uncached/:id' },
  idle: { ...ticks, path: '/idle/:id' },
  subscribed: { ...ticks, path: '/subscribed/:id' },
  failing: { ...ticks, path: '/failing/:id' },
  invalid: { ...ticks, path: '/invalid/:id' },
  resumable: { ...ticks, path: '/resumable', headers: { 'last-event-id': z.number().optional() } },
  repeat: {
    method: 'POST',
    path: '/repeat',
    body: z.object({ events: z.array(z.unknown()) }),
    responses: { 200: eventStream(z.unknown()), 404: z.object({ reason: z.string() }) },
  },
  flood: { method: 'GET', path: '/flood/:id', responses: { 200: eventStream(z.string()) } },
  brokenDownload: { ...download, path: '/broken-download/:id' },
  stalledDownload: { ...download, path: '/stalled-download/:id' },
});

/** Far more than the buffers between a handler and a client hold. */
export const FLOOD = { events: 1000, bytesEach: 256 * 1024 };

async function* gated(id: string) {
  for (const tick of [1, 2]) {
    await opened(`${id}-${tick}`);
    yield { tick };
  }
}

/** Yields one value, and runs `then` once the test has seen it. */
async function* oneThen<T>(id: string, first: T, then: () => T) {
  try {
    yield first;
    await opened(id);
    yield then();
    yield first;
  } finally {
    note(id, 'finally');
  }
}

function fail(): never {
  throw new Error('The source failed');
}

/** Gives one value and then nothing, until it is cancelled. */
const stalled = (id: string, first: unknown): any =>
  new ReadableStream({
    start: (controller) => controller.enqueue(first),
    cancel: () => note(id, 'cancelled'),
  });

const ok = <T>(body: T) => ({ status: 200 as const, body });

const streamsRouter = implement(streamsContract).router({
  gated: ({ params }) => ok(gated(params.id)),
  uncached: ({ params }) => ({ ...ok(gated(params.id)), headers: { 'cache-control': 'no-store' } }),
  idle: ({ params: { id }, signal }) => {
    async function* events() {
      try {
        yield { tick: 1 };
        await aborted(signal);
        yield { tick: 2 };
        note(id, 'carried on');
      } finally {
        note(id, `finally, aborted: ${signal.aborted}`);
      }
    }
    return ok(events());
  },
  subscribed: ({ params }) => ok(stalled(params.id, { tick: 1 })),
  failing: ({ params }) => ok(oneThen(params.id, { tick: 1 }, fail)),
  invalid: ({ params }) =>
    ok(oneThen(params.id, { tick: 1, extra: true }, () => ({ tick: 'two' }) as never)),
  resumable: ({ headers }) => {
    async function* events(last: number) {
      for (let tick = last + 1; tick <= 3; tick++) yield withEventId({ tick }, tick);
    }
    return ok(events(headers['last-event-id'] ?? 0));
  },
  repeat: ({ body }) => {
    async function* events() {
      yield* body.events;
    }
    return body.events.length ? ok(events()) : { status: 404, body: { reason: 'none' } };
  },
  flood: ({ params: { id } }) => {
    async function* events() {
      const text = 'x'.repeat(FLOOD.bytesEach);
      for (let sent = 0; sent < FLOOD.events; sent++) {
        note(id, 'yielded');
        yield text;
      }
    }
    return ok(events());
  },
  brokenDownload: ({ params }) => ok(oneThen(params.id, new Uint8Array(1024), fail)),
  stalledDownload: ({ params }) => ok(stalled(params.id, new Uint8Array(1024))),
});

export const eventsContract = { observe: observeContract, streams: streamsContract };
export const eventsRouter = { observe: observeRouter, streams: streamsRouter };
