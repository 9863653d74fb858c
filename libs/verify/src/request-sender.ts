import { randomUUID } from 'node:crypto';
import { causeOf, reasonOf } from '@tenon/toolkit';
import type { RequestSettings } from './settings';
import { toFetchRequest, type WireRequest } from './wire-request';

/** A server that has answered none of this many requests is not going to. */
const MAX_UNANSWERED = 4;

/** A new key for each request, or a server that keeps them would only replay its first reply. */
export const withIdempotencyKey = (request: WireRequest): WireRequest => ({
  ...request,
  headers: { 'idempotency-key': `"${randomUUID()}"`, ...request.headers },
});

/** Sends requests, and notices when there is no server to send them to. */
export class RequestSender {
  sent = 0;
  answered = 0;
  /** Why the server cannot be reached. Once it is set, nothing more should be sent. */
  unreachable: string | undefined;
  lastFailure = '';
  #failures = 0;

  constructor(private readonly settings: RequestSettings) {}

  /** Gives the reply to `read`, and then drops what that has left unread. It throws if none comes. */
  async call(request: WireRequest, read: (response: Response) => Promise<void>): Promise<void> {
    const { timeoutMs } = this.settings;
    const controller = new AbortController();
    const timer = setTimeout(
      () => controller.abort(new Error(`no reply within ${timeoutMs} ms`)),
      timeoutMs,
    );
    this.sent++;
    const response = await fetch(toFetchRequest(request, this.settings), {
      signal: controller.signal,
    })
      .catch((error: unknown) => this.#fail(error))
      .finally(() => clearTimeout(timer));
    this.answered++;
    try {
      await read(response);
    } finally {
      if (!response.body?.locked) await response.body?.cancel().catch(() => {});
    }
  }

  #fail(error: unknown): never {
    const { syscall, code } = causeOf(error);
    const cannotConnect =
      /^(connect|getaddrinfo)$/.test(`${syscall}`) || code === 'UND_ERR_CONNECT_TIMEOUT';
    this.lastFailure = reasonOf(error);
    if (cannotConnect || (!this.answered && ++this.#failures >= MAX_UNANSWERED))
      this.unreachable ??= this.lastFailure;
    throw error;
  }
}
