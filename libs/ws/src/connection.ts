import { isDeparture, Listeners, type SocketClosure } from '@tenon/core';
import type { WebSocket } from 'ws';
import type { Admission } from './admit';
import type { SocketEndpoint } from './socket-endpoint';
import { Inbox } from './inbox';
import { Outbox } from './outbox';
import { CLOSE_GRACE_MS } from './refuse';

/** One accepted socket. It stands between the peer and the handler, so that neither can throw. */
export class Connection {
  readonly #ws: WebSocket;
  readonly #endpoint: SocketEndpoint;
  readonly #report: (error: unknown) => void;
  readonly #outbox: Outbox;
  readonly #inbox: Inbox;
  readonly #ending: Listeners<'close'>;
  readonly #controller = new AbortController();
  #closure: SocketClosure | undefined;
  #hasAnswered = true;

  constructor(
    ws: WebSocket,
    endpoint: SocketEndpoint,
    maxBufferedBytes: number,
    onError: (error: unknown) => void,
  ) {
    const { signal } = this.#controller;
    const report = (error: unknown): void => {
      // Work that was given `signal` ends so when the peer leaves, which is nobody's mistake.
      if (!isDeparture(error, signal)) onError(error);
    };
    this.#ws = ws;
    this.#endpoint = endpoint;
    this.#report = report;
    this.#outbox = new Outbox(ws, maxBufferedBytes, report);
    this.#inbox = new Inbox(ws, endpoint, this.#outbox, report);
    this.#ending = new Listeners(report);

    // The peer's fault, such as an oversized message: `ws` closes with the code for it.
    ws.on('error', () => {});
    ws.on('pong', () => (this.#hasAnswered = true));
    ws.on('message', (bytes, isBinary) => {
      this.#hasAnswered = true;
      this.#inbox.receive(bytes as Buffer, isBinary);
    });
    ws.on('close', (code, reason) => {
      this.#controller.abort();
      this.#inbox.afterwards(() => {
        this.#closure = { code, reason: reason.toString() };
        this.#ending.emit('close', this.#closure);
      });
    });
  }

  async serve(admission: Admission): Promise<void> {
    const { signal } = this.#controller;
    try {
      await this.#endpoint.handler({
        ...admission,
        signal,
        send: (event: string, data: unknown) =>
          this.#guard(() => {
            if (this.#outbox.isOpen) this.#outbox.send(this.#endpoint.sent.encode(event, data));
          }),
        on: (event: string, listener: () => unknown) =>
          this.#guard(() => this.#inbox.on(event, listener)) ?? (() => {}),
        close: (code = 1000, reason = '') => this.#outbox.close(code, reason),
        onClose: (listener: () => unknown) => this.#onClose(listener),
        drained: () => this.#outbox.drained(),
      });
    } catch (error) {
      this.#report(error);
      this.#outbox.close(1011, 'Server Error');
    }
    this.#inbox.started();
  }

  /** Drops a peer that has been silent since the last call. A paused socket could not have heard it. */
  ping(): void {
    if (!this.#hasAnswered && !this.#ws.isPaused) return this.#ws.terminate();
    this.#hasAnswered = false;
    this.#ws.ping();
  }

  shutDown(): Promise<void> {
    const timer = setTimeout(() => this.#ws.terminate(), CLOSE_GRACE_MS);
    this.#outbox.close(1001, 'The server is closing');
    return new Promise((resolve) => this.#ws.once('close', () => resolve(clearTimeout(timer))));
  }

  #onClose(listener: () => unknown): () => void {
    if (!this.#closure) return this.#ending.add('close', listener);
    const late = new Listeners<'close'>(this.#report);
    queueMicrotask(() => late.emit('close', this.#closure));
    return late.add('close', listener);
  }

  /** Handlers call from timers and other sockets' listeners, where a throw would end the process. */
  #guard<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      this.#report(error);
      return undefined;
    }
  }
}
