import { isFrame, Listeners, NOT_A_FRAME, Sequence, SocketError, type Frame } from '@tenon/core';
import { andThen } from '@tenon/schema';
import { parseJsonBody, Refusal, toRequestIssues } from '@tenon/server';
import type { WebSocket } from 'ws';
import type { SocketEndpoint } from './socket-endpoint';
import type { Outbox } from './outbox';

/** Past this many bytes of undelivered messages, the peer is made to wait. */
const MAX_UNDELIVERED_BYTES = 1024 * 1024;

/**
 * The same for messages whose listeners are still running. It is larger, and fits at least two
 * messages, since a listener may be waiting for a later one.
 */
const MAX_RUNNING_BYTES = 4 * 1024 * 1024;

/** What a waiting message holds beyond its text, so that empty ones count too. */
const MESSAGE_OVERHEAD_BYTES = 512;

interface Message extends Frame {
  size: number;
}

/** What a connection receives: checked in order, and kept until the handler is ready for it. */
export class Inbox {
  readonly #ws: WebSocket;
  readonly #endpoint: SocketEndpoint;
  readonly #outbox: Outbox;
  readonly #sequence: Sequence;
  readonly #listeners: Listeners<string>;
  /** Messages that came before their listener, while the handler is still starting. */
  #held: Message[] = [];
  #isStarting = true;
  #isRedeliveryDue = false;
  #undeliveredBytes = 0;
  #runningBytes = 0;

  constructor(
    ws: WebSocket,
    endpoint: SocketEndpoint,
    outbox: Outbox,
    report: (error: unknown) => void,
  ) {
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
    if (this.#held.length && !this.#isRedeliveryDue) {
      this.#isRedeliveryDue = true;
      queueMicrotask(() => this.#redeliver());
    }
    return this.#listeners.add(event, listener);
  }

  /** Says that the handler has returned: from now on, a message with no listener is dropped. */
  started(): void {
    this.#isStarting = false;
    this.#redeliver();
  }

  receive(bytes: Buffer, isBinary: boolean): void {
    // A handler that has closed the connection, as on a failed sign-in, wants no more.
    if (this.#outbox.isClosing) return;
    // The bytes are a view of all that was read with them, which a waiting message would keep.
    const text = isBinary ? undefined : bytes.toString();
    const size = bytes.length + MESSAGE_OVERHEAD_BYTES;
    this.#countUndelivered(size);
    this.#sequence.add(() => {
      const frame = this.#parse(text);
      return andThen(this.#endpoint.received.decode(frame), (data) =>
        this.#deliver({ event: frame.event, data, size }),
      );
    });
    this.#sequence.add(() => this.#countUndelivered(-size));
  }

  /** Runs a task when the messages received so far have been checked. */
  afterwards(task: () => void): void {
    this.#sequence.add(task);
  }

  #parse(text: string | undefined): Frame {
    const { depth } = this.#endpoint.limits;
    try {
      // The frame around the data is one more level.
      const frame = text === undefined ? undefined : parseJsonBody(text, depth + 1);
      if (isFrame(frame)) return frame;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new SocketError(`${NOT_A_FRAME}, nested at most ${depth} levels deep`);
    }
    throw new SocketError(NOT_A_FRAME);
  }

  #deliver(message: Message): void {
    const { event, data, size } = message;
    if (this.#isRedeliveryDue || (this.#isStarting && !this.#listeners.has(event))) {
      this.#held.push(message);
      return this.#countUndelivered(size);
    }
    if (this.#outbox.isClosing) return;
    const running = this.#listeners.emit(event, data);
    if (!running.length) return;
    this.#countRunning(size);
    void Promise.all(running).then(() => this.#countRunning(-size));
  }

  #redeliver(): void {
    this.#isRedeliveryDue = false;
    for (const message of this.#held.splice(0)) {
      this.#deliver(message);
      this.#countUndelivered(-message.size);
    }
  }

  #reject(error: SocketError): void {
    if (!this.#outbox.isOpen) return;
    const failures = { pathParams: null, headers: null, query: null, body: error as never };
    const issues = toRequestIssues(failures, this.#endpoint.limits.issues).map(
      ({ path, message }) => ({ path, message }),
    );
    this.#outbox.sendError({ message: error.message, event: error.event, issues });
  }

  #countUndelivered(bytes: number): void {
    this.#undeliveredBytes += bytes;
    this.#throttle();
  }

  #countRunning(bytes: number): void {
    this.#runningBytes += bytes;
    this.#throttle();
  }

  #throttle(): void {
    const maxRunningBytes = Math.max(MAX_RUNNING_BYTES, 2 * this.#endpoint.limits.bodyBytes);
    const isFull =
      this.#undeliveredBytes > MAX_UNDELIVERED_BYTES || this.#runningBytes > maxRunningBytes;
    if (isFull === this.#ws.isPaused) return;
    if (isFull) this.#ws.pause();
    else this.#ws.resume();
  }
}
