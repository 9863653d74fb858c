import { CHECK_OVERHEAD_BYTES, encodeFrame, ERROR_EVENT, type OutgoingFrame } from '@tenon/core';
import { isPromise } from '@tenon/schema';
import type { WebSocket } from 'ws';
import { Queue } from './queue';

/**
 * Frames go to the socket only while it holds less than this. A write that waits there costs
 * hundreds of bytes, and an error of its own if the socket is destroyed.
 */
const SOCKET_BUFFER_BYTES = 8 * 1024;

/** What a frame in the queue holds beyond its text. */
const FRAME_OVERHEAD_BYTES = 128;

/** The same for a pong, which `ws` writes to the socket however much it holds. */
const PONG_OVERHEAD_BYTES = 1024;

/** How long a peer has to read the last messages. `ws` waits as long for the answer to a close. */
const CLOSE_TIMEOUT_MS = 30_000;

interface QueuedFrame {
  /** `undefined` while its schema runs, and `null` if it has failed. */
  text: string | null | undefined;
  size: number;
}

/** The codes that RFC 6455 lets an endpoint send. */
const isCloseCode = (code: number): boolean =>
  Number.isInteger(code) &&
  ((code >= 1000 && code <= 1014 && (code < 1004 || code > 1006)) || (code >= 3000 && code < 5000));

/** What a connection sends, in order and within a bound on the memory that it holds. */
export class Outbox {
  /** Whether this side has asked to close. */
  isClosing = false;

  readonly #ws: WebSocket;
  readonly #maxBufferedBytes: number;
  readonly #report: (error: unknown) => void;
  readonly #queue = new Queue<QueuedFrame>();
  #queuedBytes = 0;
  #framesBeingChecked = 0;
  #framesInSocket = 0;
  #pongsInSocket = 0;
  #isCountScheduled = false;
  /** The close that follows the queue. */
  #closure: { code: number; reason: string } | undefined;
  #closeTimer: NodeJS.Timeout | undefined;
  /** One promise for all who wait. */
  #drain: { promise: Promise<void>; resolve: () => void } | undefined;

  constructor(ws: WebSocket, maxBufferedBytes: number, report: (error: unknown) => void) {
    this.#ws = ws;
    this.#maxBufferedBytes = maxBufferedBytes;
    this.#report = report;
    ws.on('ping', () => {
      this.#pongsInSocket = ws.bufferedAmount ? this.#pongsInSocket + 1 : 0;
      this.#dropIfBehind();
    });
    ws.once('close', () => {
      clearTimeout(this.#closeTimer);
      this.#flush();
    });
  }

  get isOpen(): boolean {
    return !this.isClosing && this.#ws.readyState === this.#ws.OPEN;
  }

  send({ length, text }: OutgoingFrame): void {
    this.#dropIfBehind();
    if (!this.isOpen) return;
    const frame: QueuedFrame = isPromise(text)
      ? { text: undefined, size: length + FRAME_OVERHEAD_BYTES }
      : { text, size: Buffer.byteLength(text) + FRAME_OVERHEAD_BYTES };
    this.#queue.push(frame);
    this.#queuedBytes += frame.size;
    if (isPromise(text)) this.#awaitCheck(frame, text);
    this.#flush();
  }

  sendError(details: object): void {
    const text = encodeFrame(ERROR_EVENT, details);
    this.send({ length: text.length, text });
  }

  /** A code or reason that cannot be sent is reported, and the connection still closes. */
  close(code: number, reason: string): void {
    if (!isCloseCode(code) || typeof reason !== 'string' || Buffer.byteLength(reason) > 123) {
      const message = `Cannot close with code ${String(code)} and this reason: a code is 1000 or from 3000 to 4999, and a reason at most 123 bytes`;
      this.#report(new TypeError(message));
      return this.close(isCloseCode(code) ? code : 1011, '');
    }
    if (this.isClosing) return;
    this.isClosing = true;
    if (this.#ws.readyState !== this.#ws.OPEN) return;
    this.#closure = { code, reason };
    this.#closeTimer = setTimeout(() => this.#ws.terminate(), CLOSE_TIMEOUT_MS).unref();
    this.#flush();
  }

  drained(): Promise<void> {
    if (this.#drain) return this.#drain.promise;
    let resolve!: () => void;
    const promise = new Promise<void>((settle) => (resolve = settle));
    this.#drain = { promise, resolve };
    this.#flush();
    return promise;
  }

  #awaitCheck(frame: QueuedFrame, text: Promise<string>): void {
    const finish = (checked: string | null): void => {
      frame.text = checked;
      this.#framesBeingChecked--;
      this.#flush();
    };
    this.#framesBeingChecked++;
    text.then(finish, (error: unknown) => {
      this.#report(error);
      finish(null);
    });
    // Most such schemas wait for nothing, so a burst is not charged for checks that end at once.
    if (this.#isCountScheduled) return;
    this.#isCountScheduled = true;
    setImmediate(() => {
      this.#isCountScheduled = false;
      if (this.#framesBeingChecked > 1)
        this.#dropIfBehind(this.#framesBeingChecked * CHECK_OVERHEAD_BYTES);
    });
  }

  /** A close frame would only queue behind what the peer is not reading. */
  #dropIfBehind(otherBytes = 0): void {
    const inSocket = this.#ws.bufferedAmount;
    const pongs = inSocket ? this.#pongsInSocket * PONG_OVERHEAD_BYTES : 0;
    if (this.#queuedBytes + inSocket + pongs + otherBytes <= this.#maxBufferedBytes) return;
    this.#ws.terminate();
    this.#flush();
  }

  #flush(): void {
    const ws = this.#ws;
    if (ws.readyState !== ws.OPEN) {
      this.#queue.clear();
      this.#queuedBytes = 0;
    }
    for (let frame = this.#queue.first; frame; frame = this.#queue.first) {
      // Only a frame's own callback leads back here, so pongs alone must not hold the queue up.
      const isSocketFull = this.#framesInSocket && ws.bufferedAmount >= SOCKET_BUFFER_BYTES;
      if (frame.text === undefined || isSocketFull) return;
      this.#queue.removeFirst();
      this.#queuedBytes -= frame.size;
      if (frame.text === null) continue;
      this.#framesInSocket++;
      ws.send(frame.text, this.#written);
    }
    if (this.#closure && ws.readyState === ws.OPEN)
      ws.close(this.#closure.code, this.#closure.reason);
    if (this.#drain && !this.#framesInSocket) {
      // Even with nothing to wait for, a loop that awaits this must let the close be heard.
      setImmediate(this.#drain.resolve);
      this.#drain = undefined;
    }
  }

  /** `ws` calls it for a failed write too. */
  readonly #written = (): void => {
    this.#framesInSocket--;
    this.#pongsInSocket = 0;
    this.#flush();
  };
}
