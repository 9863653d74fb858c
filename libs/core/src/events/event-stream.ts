import { parseAsync, type ContractAnyType } from '@tenon/schema';
import type { DeclaredBody } from '../contract/declared-response';
import type { ContractEventStream } from '../contract/response';
import { EVENT_STREAM_TYPE } from '../wire/media-type';
import { EventParser } from './event-parser';

/** The body that a client gets for an `eventStream`. Leaving the loop closes the connection. */
export interface EventStream<T> extends AsyncIterable<T> {
  /** The id of the latest event read. Send it as `Last-Event-ID` to carry on from there. */
  readonly lastEventId: string | undefined;
}

/** An event that carries an id; the result of `withEventId`. */
export interface IdentifiedEvent<T> {
  readonly '~eventId': string;
  readonly data: T;
}

// JSON cannot hold a symbol, so no data that a handler relays can pass for an id.
const IDENTIFIED = /* @__PURE__ */ Symbol.for('tenon.identifiedEvent');

export const isIdentifiedEvent = (event: unknown): event is IdentifiedEvent<unknown> =>
  IDENTIFIED in Object(event);

function readEvents(stream: ReadableStream<Uint8Array>): EventStream<unknown> {
  // Locked at once: Node cancels an unlocked body when its `Response` is garbage-collected.
  const reader = stream.getReader();
  const events = {
    lastEventId: undefined as string | undefined,
    async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
      const decoder = new TextDecoder();
      const parser = new EventParser();
      try {
        for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
          for (const { data, id } of parser.push(decoder.decode(chunk.value, { stream: true }))) {
            events.lastEventId = id;
            yield JSON.parse(data);
          }
        }
      } finally {
        // On a broken stream this rejects with the error that the loop is already throwing.
        reader.cancel().catch(() => {});
      }
    },
  };
  return events;
}

export const isEventStream = (body: unknown): body is EventStream<unknown> =>
  Symbol.asyncIterator in Object(body);

/** The same stream, with each event changed as it is read. */
export const mapEvents = (
  events: EventStream<unknown>,
  change: (event: unknown) => unknown,
): EventStream<unknown> => ({
  get lastEventId() {
    return events.lastEventId;
  },
  async *[Symbol.asyncIterator]() {
    for await (const event of events) yield change(event);
  },
});

/** Declares a response as server-sent events: an async iterable for the handler and the client. */
export function eventStream<T extends ContractAnyType>(event: T): ContractEventStream<T> {
  const client: Pick<DeclaredBody, 'read' | 'check'> = {
    read: readEvents,
    check(body) {
      if (!isEventStream(body)) throw new TypeError(`The response is not ${EVENT_STREAM_TYPE}`);
      return mapEvents(body, (data) => parseAsync(event, data));
    },
  };
  return { contentType: EVENT_STREAM_TYPE, event, ...client };
}

/** Gives an event an id, which a client sends back as `Last-Event-ID` when it reconnects. */
export function withEventId<T>(data: T, id: string | number | bigint): IdentifiedEvent<T> {
  if (/[\r\n\0]/.test(`${id}`)) {
    throw new TypeError(`An event id cannot hold a line break or NUL: ${JSON.stringify(`${id}`)}`);
  }
  const event = { [IDENTIFIED]: true, '~eventId': `${id}`, data };
  return event;
}
