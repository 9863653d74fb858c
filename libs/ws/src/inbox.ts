import { isFrame, Listeners, NOT_A_FRAME, Sequence, SocketError, type Frame } from '@tenon/core';
import { andThen } from '@tenon/schema';
import { parseJsonBody, Refusal, toRequestIssues } from '@tenon/server';
import type { WebSocket } from 'ws';
import type { Endpoint } from './endpoint';
import type { Outbox } from './outbox';

/** Past this many bytes of undelivered messages, the peer is made to wait. */
const MAX_BACKLOG = 1024 * 1024;

/** What a waiting message costs beyond its text, so that empty ones count too. */
const OVERHEAD = 256;

/** What a connection receives: checked in order, and kept until the handler is ready for it. */
export class Inbox {
  readonly #ws: WebSocket;
  readonly #endpoint: Endpoint;
  readonly #outbox: Outbox;
  readonly #sequence: Sequence;
  readonly #listeners: Listeners<string>;
  /** Messages that came before their listener, while the handler is still starting. */
  #held: (Frame & { size: number })[] = [];
  #isStarting = true;
  #backlog = 0;

  constructor(ws: WebSocket, endpoint: Endpoint, outbox: Outbox, report: (error: unknown) => void) {
    this.#ws = ws;
    this.#endpoint = endpoint;
    this.#outbox = outbox;
    const fail = (error: unknown): void => {
      report(error);
      outbox.sendError({ message: 'Server Error' });
    };
    this.#listeners = new Listeners(fail);
    this.#sequence = new Sequence((error) =>
      error instanceof SocketError ? this.#reject(error) : fail(error),
    );
  }

  on(event: string, listener: (data: never) => unknown): () => void {
    this.#endpoint.received.checkEvent(event);
    // Later, so that listeners which are added together get their messages in the order sent.
    if (this.#held.length) queueMicrotask(() => this.#deliver());
    return this.#listeners.add(event, listener);
  }

  /** Says that the handler has returned: from now on, a message with no listener is dropped. */
  started(): void {
    this.#isStarting = false;
    this.#deliver();
  }

  receive(bytes: Buffer, isBinary: boolean): void {
    const size = bytes.length + OVERHEAD;
    this.#count(size);
    this.#sequence.add(() => {
      const frame = this.#parse(bytes, isBinary);
      return andThen(this.#endpoint.received.decode(frame), (data) => {
        this.#count(size);
        this.#held.push({ event: frame.event, data, size });
        this.#deliver();
      });
    });
    this.#sequence.add(() => this.#count(-size));
  }

  /** Runs a task when the messages received so far have been checked. */
  afterwards(task: () => void): void {
    this.#sequence.add(task);
  }

  #parse(bytes: Buffer, isBinary: boolean): Frame {
    const { depth } = this.#endpoint.limits;
    try {
      // The frame around the data is one more level.
      const frame = isBinary ? undefined : parseJsonBody(bytes.toString(), depth + 1);
      if (isFrame(frame)) return frame;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new SocketError(`${NOT_A_FRAME}, nested at most ${depth} levels deep`);
    }
    throw new SocketError(NOT_A_FRAME);
  }

  #deliver(): void {
    const messages = this.#held;
    this.#held = [];
    for (const message of messages) {
      if (this.#isStarting && !this.#listeners.has(message.event)) this.#held.push(message);
      else {
        this.#count(-message.size);
        // A handler that has closed the connection, as on a failed sign-in, wants no more.
        if (!this.#outbox.isClosing) this.#listeners.emit(message.event, message.data);
      }
    }
  }

  #reject(error: SocketError): void {
    const failures = { pathParams: null, headers: null, query: null, body: error as never };
    const issues = toRequestIssues(failures, this.#endpoint.limits.issues).map(
      ({ path, message }) => ({ path, message }),
    );
    this.#outbox.sendError({ message: error.message, event: error.event, issues });
  }

  #count(bytes: number): void {
    this.#backlog += bytes;
    const isFull = this.#backlog > MAX_BACKLOG;
    if (isFull === this.#ws.isPaused) return;
    if (isFull) this.#ws.pause();
    else this.#ws.resume();
  }
}
