import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';

export interface Seen {
  req: IncomingMessage;
  body: Buffer;
  at: number;
  closed: boolean;
}

export type Step = (res: ServerResponse, seen: Seen) => unknown;

/** A server that answers its nth request with the nth step, and then with the last. */
export async function scripted(...steps: Step[]) {
  const requests: Seen[] = [];
  const server = createServer(async (req, res) => {
    const seen = { req, body: Buffer.alloc(0), at: performance.now(), closed: false };
    const step = steps[Math.min(requests.push(seen), steps.length) - 1]!;
    res.on('close', () => (seen.closed = true));
    seen.body = await buffer(req).catch(() => seen.body);
    step(res, seen);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
}

export const raw =
  (status: number, type?: string, body?: string | Buffer, headers = {}): Step =>
  (res) =>
    res.writeHead(status, { ...(type && { 'content-type': type }), ...headers }).end(body);

export const json = (status: number, body: unknown = {}, headers = {}) =>
  raw(status, 'application/json', JSON.stringify(body), headers);

export const stall: Step = () => {};
export const drop: Step = (res) => res.destroy();

export const stallInBody: Step = (res) =>
  res.writeHead(200, { 'content-type': 'application/json' }).write('{"a":');

export const dropInBody: Step = (res) =>
  res.writeHead(200, { 'content-type': 'application/json' }).write('{"a":', () => res.destroy());

/** Starts an event stream and leaves it open. */
export const events =
  (status: number, ...data: unknown[]): Step =>
  (res) =>
    res
      .writeHead(status, { 'content-type': 'text/event-stream' })
      .write(data.map((item, id) => `id: ${id}\ndata: ${JSON.stringify(item)}\n\n`).join(''));

export const until = (check: () => unknown) =>
  vi.waitUntil(check, { timeout: 30_000, interval: 5 });
