import { once } from 'node:events';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECRET } from './contract';

/** How a request is sent: at once, in pieces with pauses, or only in part before a reset. */
export type Manner = 'prompt' | 'slow' | 'vanishing';

export interface Sent {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Uint8Array;
}

/** Mulberry32, so that a seed gives each caller the same choices on every run. */
export function seeded(seed: number) {
  return () => {
    let mixed = (seed = (seed + 0x6d2b79f5) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 15), mixed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** One signed-in user. Everything that it receives is searched for what is not its own. */
export class Caller {
  readonly name: string;
  readonly random: () => number;
  port = 0;
  /** 1 for requests of the usual size, and 10 for ten times that. */
  scale = 1;
  manner: Manner = 'prompt';

  constructor(
    index: number,
    seed: number,
    readonly signal: AbortSignal,
    readonly fault: (message: string) => void,
  ) {
    this.name = `caller-${index}-`;
    this.random = seeded(seed * 1000 + index);
  }

  pick = <T>(choices: readonly T[]): T => choices[Math.floor(this.random() * choices.length)]!;

  get url() {
    return `http://127.0.0.1:${this.port}`;
  }

  /** Each request has ids of its own, as it would behind a tracer. */
  get headers() {
    const trace = crypto.randomUUID().replaceAll('-', '');
    return {
      'x-api-key': this.name,
      'x-request-id': trace,
      traceparent: `00-${trace}-${trace.slice(16)}-01`,
    };
  }

  inspect(where: string, text: string) {
    if (text.includes(SECRET)) this.fault(`${where} holds an undeclared secret`);
    if (text.match(/caller-\d+-/g)?.some((name) => name !== this.name))
      this.fault(`${where} holds another caller's data`);
  }

  /** Sends a request in the caller's manner. It gives no response if the caller has vanished. */
  async open(path: string, { method = 'POST', headers, body = '' }: Sent) {
    const bytes = Buffer.from(body);
    const request = httpRequest(this.url + path, {
      method,
      agent: false,
      signal: this.signal,
      headers: {
        ...this.headers,
        ...(bytes.length && { 'content-type': 'application/json', 'content-length': bytes.length }),
        ...headers,
      },
    });
    const response = once(request, 'response') as Promise<[IncomingMessage]>;
    response.catch(() => {});
    request.on('error', () => {});
    const sent = this.manner === 'prompt' ? 0 : Math.ceil(bytes.length * this.random());
    if (this.manner !== 'prompt') {
      request.write(bytes.subarray(0, sent));
      await sleep(300 * this.random());
    }
    if (this.manner === 'vanishing' && bytes.length) {
      if (request.socket?.readyState === 'open') request.socket.resetAndDestroy();
      return void request.destroy();
    }
    request.end(bytes.subarray(sent));
    return (await response)[0];
  }

  /** Sends a request, and reads its reply, which must have one of these statuses. */
  async send(path: string, sent: Sent, statuses: number[]) {
    const response = await this.open(path, sent);
    if (!response) return undefined;
    const where = `The reply from ${path.split('?')[0]!.replace(this.name, '')}`;
    const text = Buffer.concat(await response.toArray()).toString('latin1');
    this.inspect(where, text + JSON.stringify(response.headers));
    const status = response.statusCode!;
    if (!statuses.includes(status)) this.fault(`${where} is ${status}: ${text.slice(0, 100)}`);
    return { status, text, headers: response.headers };
  }

  /** Reads a stream until it has this many events. A slow caller then stops reading, and stays. */
  async follow(path: string, events: number) {
    const response = (await this.open(path, { method: 'GET' }))!;
    const where = `The stream from ${path.split('?')[0]}`;
    if (response.statusCode !== 200) this.fault(`${where} is ${response.statusCode}`);
    let text = '';
    try {
      for await (const chunk of response.iterator({ destroyOnReturn: false })) {
        text += chunk;
        if (this.manner === 'vanishing' || text.split('data:').length > events) break;
      }
      if (this.manner === 'slow') await sleep(2000 * this.random());
    } finally {
      this.inspect(where, text);
      response.destroy();
    }
    return text.includes(this.name);
  }
}
