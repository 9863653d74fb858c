import { andThen, readJson } from '@tenon/schema';
import { backOffMs } from './back-off';
import { Listeners } from './listeners';
import { CHECK_OVERHEAD_BYTES, type MessageCodec } from './message-codec';
import { ERROR_EVENT, isFrame, NOT_A_FRAME, REFUSAL_CODE_BASE, REFUSED_PROTOCOL } from './protocol';
import { Sequence } from './sequence';
import { SocketError } from './socket-error';
import type { SocketClientOptions, SocketClosure } from './types';

export interface ConnectionPlan extends Pick<
  SocketClientOptions,
  'reconnect' | 'maxQueued' | 'maxBufferedBytes'
> {
  path: string;
  sent: MessageCodec;
  received: MessageCodec;
  open(): WebSocket;
}

/** A connection that drops sooner than this counts as a failure, and the back-off keeps growing. */
const STABLE_MS = 5000;

const DEFAULT_MAX_BUFFERED_BYTES = 64 * 1024 * 1024;

/** Whether the server meant the connection to end. Refusals that a later try may escape do not. */
function isDeliberate(code: number): boolean {
  const status = code - REFUSAL_CODE_BASE;
  const isTransient = status === 408 || status === 429 || (status >= 500 && status < 600);
  return code === 1000 || code === 1008 || (code >= 3000 && !isTransient);
}

/** A client's connection, through as many sockets as it takes. */
export class ClientConnection {
  state: 'connecting' | 'open' | 'closed' = 'connecting';

  readonly #plan: ConnectionPlan;
  readonly #report = (error: unknown): void => {
    if (this.#errors.has('error')) this.#errors.emit('error', error);
    else console.error(error);
  };
  readonly #errors = new Listeners<'error'>((error) => console.error(error));
  readonly #changes = new Listeners<'open' | 'close'>(this.#report);
  readonly #messages = new Listeners<string>(this.#report);
  readonly #inbound = new Sequence(this.#report);
  readonly #outbound = new Sequence(this.#report);
  /** Frames that wait for a socket. */
  readonly #queue: string[] = [];
  /** Messages that wait for their schema, or for an earlier message's. */
  #checking = 0;
  /** What the messages in `#queue` and those being checked hold. */
  #unsentBytes = 0;
  /** What the received messages that wait for a schema hold. */
  #undeliveredBytes = 0;
  readonly #maxBufferedBytes: number;
  #socket: WebSocket | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #hasEnded = false;

  constructor(plan: ConnectionPlan) {
    this.#plan = plan;
    this.#maxBufferedBytes = plan.maxBufferedBytes ?? DEFAULT_MAX_BUFFERED_BYTES;
    this.#connect();
  }

  // These are properties, so that a caller can destructure them.

  readonly send = (event: string, data?: unknown): void => {
    const { path, sent, maxQueued = 1000 } = this.#plan;
    if (this.state === 'closed')
      throw new SocketError(`The connection to ${path} is closed`, { event });
    if (!this.#isWritable() && this.#queue.length + this.#checking >= maxQueued) {
      const message = `${path} is not connected, and its queue of ${maxQueued} messages is full`;
      throw new SocketError(message, { event });
    }
    if (this.#unsentBytes + (this.#socket?.bufferedAmount ?? 0) > this.#maxBufferedBytes) {
      const message = `${path} has more than ${this.#maxBufferedBytes} bytes waiting to be sent`;
      throw new SocketError(message, { event });
    }
    const frame = sent.encode(event, data);
    const size = frame.length + CHECK_OVERHEAD_BYTES;
    this.#checking++;
    this.#unsentBytes += size;
    this.#outbound.add(() => andThen(frame.text, (text) => this.#write(text)));
    this.#outbound.add(() => {
      this.#checking--;
      this.#unsentBytes -= size;
    });
  };

  readonly on = (event: string, listener: (data: never) => unknown): (() => void) => {
    this.#plan.received.checkEvent(event);
    return this.#messages.add(event, listener);
  };

  readonly onOpen = (listener: () => unknown): (() => void) => this.#changes.add('open', listener);

  readonly onClose = (listener: (closure: never) => unknown): (() => void) =>
    this.#changes.add('close', listener);

  readonly onError = (listener: (error: never) => unknown): (() => void) =>
    this.#errors.add('error', listener);

  readonly close = (code = 1000, reason = ''): void => {
    if (this.state === 'closed') return;
    // A socket would refuse these too late to tell the caller, and stay open.
    if (code !== 1000 && !(Number.isInteger(code) && code >= 3000 && code < 5000)) {
      throw new TypeError(`A close code must be 1000, or from 3000 to 4999, not ${code}`);
    }
    if (new TextEncoder().encode(reason).length > 123) {
      throw new TypeError('A close reason must fit in 123 bytes');
    }
    this.state = 'closed';
    clearTimeout(this.#timer);
    this.#outbound.add(() => {
      const socket = this.#socket;
      // One that is still connecting would report the end as a failure.
      if (socket?.readyState !== 1) {
        this.#socket = undefined;
        this.#ended({ code, reason });
      }
      socket?.close(code, reason);
    });
  };

  #isWritable(): boolean {
    return this.#socket?.readyState === 1 && this.#socket.protocol !== REFUSED_PROTOCOL;
  }

  #write(text: string): void {
    if (this.#isWritable()) return this.#socket!.send(text);
    this.#queue.push(text);
    this.#unsentBytes += text.length;
  }

  #takeQueue(): string[] {
    for (const text of this.#queue) this.#unsentBytes -= text.length;
    return this.#queue.splice(0);
  }

  #connect(): void {
    const socket = (this.#socket = this.#plan.open());
    let openedAt = Infinity;
    let refusedWith: number | undefined;
    socket.onopen = () => {
      if (!this.#isWritable() || this.state === 'closed') return;
      openedAt = Date.now();
      this.state = 'open';
      for (const text of this.#takeQueue()) socket.send(text);
      this.#changes.emit('open');
    };
    socket.onmessage = ({ data }) => {
      if (this.state === 'closed' || socket !== this.#socket) return;
      if (this.#undeliveredBytes > this.#maxBufferedBytes) return this.#dropFlooding(socket);
      // A binary frame is refused whatever it holds, so it need not be kept.
      const text = typeof data === 'string' ? data : '';
      const size = text.length + CHECK_OVERHEAD_BYTES;
      this.#undeliveredBytes += size;
      this.#inbound.add(() => this.#receive(text));
      this.#inbound.add(() => (this.#undeliveredBytes -= size));
    };
    socket.onerror = (event) => {
      // Only `ws` tells, as for a proxy's refusal. The close that follows covers all else.
      const status = /^Unexpected server response: (4\d\d)$/.exec(
        (event as ErrorEvent).message,
      )?.[1];
      if (!status) return;
      refusedWith = REFUSAL_CODE_BASE + Number(status);
      const message = `The connection to ${this.#plan.path} was refused with status ${status}`;
      this.#report(new SocketError(message, { status: Number(status) }));
    };
    socket.onclose = ({ code, reason }) => {
      if (socket !== this.#socket) return;
      this.#socket = undefined;
      if (Date.now() - openedAt >= STABLE_MS) this.#failures = 0;
      this.#ended({ code: refusedWith ?? code, reason });
    };
  }

  /** A browser cannot stop reading from a socket, so leaving is the only way to hold a server off. */
  #dropFlooding(socket: WebSocket): void {
    this.#socket = undefined;
    socket.close();
    this.#ended({ code: 1006, reason: '' });
    this.#report(
      new SocketError(`${this.#plan.path} sends faster than its messages can be checked`),
    );
  }

  #receive(text: string): unknown {
    const frame = readJson(text);
    if (!isFrame(frame)) throw new SocketError(NOT_A_FRAME);
    if (frame.event === ERROR_EVENT) {
      const details = Object(frame.data) as SocketError;
      throw new SocketError(details.message, details);
    }
    return andThen(this.#plan.received.decode(frame), (data) =>
      this.#messages.emit(frame.event, data),
    );
  }

  #ended(closure: SocketClosure): void {
    // A socket may drop while `close` waits for its turn.
    if (this.#hasEnded) return;
    const { reconnect = true, path } = this.#plan;
    const { retries = reconnect ? Infinity : 0, ...backOff } =
      typeof reconnect === 'object' ? reconnect : {};
    const wasClosed = this.state === 'closed';
    const reconnecting = !wasClosed && this.#failures < retries && !isDeliberate(closure.code);
    this.state = reconnecting ? 'connecting' : 'closed';
    this.#hasEnded = !reconnecting;
    if (reconnecting) {
      this.#timer = setTimeout(() => this.#reconnect(), backOffMs(this.#failures++, backOff));
    } else {
      this.#outbound.add(() => {
        const { length } = this.#takeQueue();
        if (length) throw new SocketError(`${path} closed with ${length} of its messages unsent`);
      });
    }
    this.#inbound.add(() => this.#changes.emit('close', { ...closure, reconnecting }));
  }

  #reconnect(): void {
    try {
      this.#connect();
    } catch (error) {
      this.#report(error);
      this.#ended({ code: 1006, reason: '' });
    }
  }
}
