import { encodeFrame, ERROR_EVENT, Sequence } from '@tenon/core';
import { andThen, isPromise, type MaybePromise } from '@tenon/schema';
import type { WebSocket } from 'ws';

/** The codes that RFC 6455 lets an endpoint send. */
const isCloseCode = (code: number): boolean =>
  Number.isInteger(code) &&
  ((code >= 1000 && code <= 1014 && (code < 1004 || code > 1006)) || (code >= 3000 && code < 5000));

/** What a connection sends, in order and within a bound. */
export class Outbox {
  /** Whether this side has asked to close. */
  isClosing = false;

  readonly #ws: WebSocket;
  readonly #maxBufferedBytes: number;
  readonly #report: (error: unknown) => void;
  readonly #sequence: Sequence;
  #unwritten = 0;
  #waiting: (() => void)[] = [];

  constructor(ws: WebSocket, maxBufferedBytes: number, report: (error: unknown) => void) {
    this.#ws = ws;
    this.#maxBufferedBytes = maxBufferedBytes;
    this.#report = report;
    this.#sequence = new Sequence(report);
  }

  get isOpen(): boolean {
    return !this.isClosing && this.#ws.readyState === this.#ws.OPEN;
  }

  send(frame: MaybePromise<string>): void {
    // Its failure is reported in its turn.
    if (isPromise(frame)) frame.catch(() => {});
    this.#sequence.add(() => andThen(frame, (text) => this.#write(text)));
  }

  sendError(details: object): void {
    this.send(encodeFrame(ERROR_EVENT, details));
  }

  /** A code or reason that cannot be sent is reported, and the connection still closes. */
  close(code: number, reason: string): void {
    if (!isCloseCode(code) || typeof reason !== 'string' || Buffer.byteLength(reason) > 123) {
      const message = `Cannot close with code ${String(code)} and this reason: a code is 1000 or from 3000 to 4999, and a reason at most 123 bytes`;
      this.#report(new TypeError(message));
      return this.close(isCloseCode(code) ? code : 1011, '');
    }
    this.isClosing = true;
    this.#sequence.add(() => this.#ws.close(code, reason));
  }

  drained(): Promise<void> {
    return new Promise((resolve) =>
      this.#sequence.add(() => {
        // Even with nothing to wait for, a loop that awaits this must let the close be heard.
        if (this.#unwritten) this.#waiting.push(() => setImmediate(resolve));
        else setImmediate(resolve);
      }),
    );
  }

  /** A close frame would only queue behind what the peer is not reading. */
  dropIfBehind(): void {
    if (this.#ws.bufferedAmount > this.#maxBufferedBytes) this.#ws.terminate();
  }

  #write(text: string): void {
    this.dropIfBehind();
    if (this.#ws.readyState !== this.#ws.OPEN) return;
    this.#unwritten++;
    this.#ws.send(text, this.#written);
  }

  /** `ws` calls it for a failed write too. */
  readonly #written = (): void => {
    if (--this.#unwritten === 0) for (const wake of this.#waiting.splice(0)) wake();
  };
}
