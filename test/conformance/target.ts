import { request, type ClientRequest, type IncomingHttpHeaders } from 'node:http';
import { initClient, type AppRouter, type InitClientArgs } from 'tenon-rest';
import { expect, vi } from 'vitest';
import { observeContract, snapshot } from './apps/observe';

export interface RawOptions {
  method?: string;
  headers?: Record<string, string | number>;
  body?: string | Uint8Array;
}

export interface RawReply {
  status: number;
  headers: IncomingHttpHeaders;
  /** The media type, without its parameters. */
  type: string | undefined;
  text: string;
  /** Parsed, if it is JSON. */
  body: any;
}

/** The reply to a request, which may come before the request has been sent in full. */
export const replyTo = (sent: ClientRequest) =>
  new Promise<RawReply>((resolve, reject) => {
    sent.on('error', reject).on('response', (response) => {
      const { statusCode, headers } = response;
      const type = headers['content-type']?.split(';')[0];
      response.toArray().then((chunks) => {
        const text = Buffer.concat(chunks).toString();
        const body = text && type?.endsWith('json') ? JSON.parse(text) : undefined;
        resolve({ status: statusCode!, headers, type, text, body });
      }, reject);
    });
  });

/** Waits for an assertion to hold, however slow the machine is. */
export const eventually = <T>(check: () => T | Promise<T>) =>
  vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** Asserts that an echoing route saw exactly this value. */
export async function expectSeen(
  pending: Promise<{ status: number; body: unknown }>,
  value: unknown,
) {
  const { status, body } = await pending;
  expect({ status, body }).toEqual({ status: 200, body: { seen: await snapshot(value) } });
}

/** One running app, as tests reach it. */
export class Target<T extends AppRouter> {
  url = '';

  constructor(private readonly contract: T) {}

  get client() {
    return this.clientWith({});
  }

  clientWith(options: Partial<InitClientArgs>) {
    return initClient(this.contract, { ...options, baseUrl: this.url });
  }

  /** Starts a request on a connection of its own, with the path exactly as given. */
  begin(path: string, { method = 'GET', headers }: RawOptions = {}) {
    const { hostname, port, pathname } = new URL(this.url);
    const target = pathname.replace(/\/$/, '') + path;
    const sent = request({
      hostname,
      port,
      method,
      path: target,
      // Asked to close, a server that refuses a body early may reset before its reply is read.
      headers: { connection: 'keep-alive', ...headers },
      agent: false,
    });
    return sent.on('error', () => {});
  }

  async raw(path: string, options: RawOptions = {}) {
    const sent = this.begin(path, options);
    return replyTo(sent.end(options.body)).finally(() => sent.destroy());
  }

  post(path: string, type: string, body: string | Uint8Array, headers = {}) {
    return this.raw(path, { method: 'POST', headers: { 'content-type': type, ...headers }, body });
  }

  postJson(path: string, value: unknown, headers = {}) {
    return this.post(path, 'application/json', JSON.stringify(value), headers);
  }

  get #observer() {
    return initClient(observeContract, { baseUrl: this.url });
  }

  async journal(id: string) {
    return (await this.#observer.journal({ params: { id } })).body as string[];
  }

  expectJournal(id: string, lines: string[]) {
    return eventually(async () => expect(await this.journal(id)).toEqual(lines));
  }

  async openGate(id: string) {
    expect((await this.#observer.open({ params: { id } })).status).toBe(204);
  }

  async expectServing() {
    expect(await this.raw('/ping')).toMatchObject({ status: 200, body: 'pong' });
  }
}
