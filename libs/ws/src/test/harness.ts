import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { initContract, initSocketClient, type SocketClientOptions } from 'tenon-rest';
import { attachSockets, type SocketHandler, type SocketOptions } from 'tenon-rest/ws';
import { onTestFinished, vi } from 'vitest';
import { WebSocket, type ClientOptions } from 'ws';
import { z } from 'zod';

const c = initContract();

const messages = {
  say: z.object({ text: z.string().min(1), at: z.date().optional() }),
  /** The larger the number, the sooner its check ends. */
  slow: z
    .number()
    .refine((n) => new Promise((resolve) => setTimeout(resolve, 20 / (n + 1), n >= 0))),
  length: z
    .object({ text: z.string().optional() })
    .transform(({ text }) => ({ length: text?.length })),
  any: c.type<unknown>(),
  error: z.string(),
  ['__proto__']: z.string(),
};

export const contract = c.router({
  health: { method: 'GET', path: '/health', responses: { 200: z.string() } },
  chat: {
    type: 'websocket',
    path: '/rooms/:room',
    pathParams: z.object({ room: z.number() }),
    query: z.object({ since: z.date().optional(), token: z.string().optional() }),
    headers: { 'x-level': z.number().optional() },
    clientMessages: messages,
    serverMessages: messages,
  },
});

export type Chat = SocketHandler<typeof contract.chat, any>;

export const echo: Chat = ({ on, send }) => {
  for (const event of Object.keys(messages) as 'any'[]) on(event, (data) => send(event, data));
};

export const until = <T>(check: () => T) => vi.waitUntil(check, { timeout: 30_000, interval: 5 });

export const hostOf = (server: Server) => `127.0.0.1:${(server.address() as AddressInfo).port}`;

export async function serve(chat: Chat, options: SocketOptions<any> = {}) {
  const server = createServer(async (req, res) => res.end(`http ${await text(req)}`));
  const errors: any[] = [];
  const sockets = attachSockets(
    server,
    contract,
    { chat },
    { onError: (error) => errors.push(error), ...options },
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(async () => {
    await sockets.close();
    server.close().closeAllConnections();
  });
  return { server, sockets, errors, host: hostOf(server) };
}

/** A peer that knows nothing of Tenon. */
export async function dial(host: string, path = '/rooms/1', options?: ClientOptions) {
  const ws = new WebSocket(`ws://${host}${path}`, options);
  const frames: any[] = [];
  ws.on('message', (data) => frames.push(JSON.parse(`${data}`)));
  const closed = new Promise<number>((resolve) => ws.on('close', resolve));
  await once(ws, 'open');
  onTestFinished(() => ws.terminate());
  const send = (event: string, data?: unknown) => ws.send(JSON.stringify({ event, data }));
  return { ws, frames, closed, send };
}

export async function refusalOf(host: string, path: string, options?: ClientOptions) {
  const [, res] = await once(new WebSocket(`ws://${host}${path}`, options), 'unexpected-response');
  return { status: res.statusCode, body: JSON.parse(await text(res)) };
}

export function connect(
  host: string,
  options: Partial<SocketClientOptions> = {},
  args: any = { params: { room: 1 } },
) {
  const client = initSocketClient(contract, {
    baseUrl: `http://${host}`,
    WebSocket,
    reconnect: { baseMs: 1 },
    ...options,
  });
  const socket = client.chat.connect(args);
  const errors: any[] = [];
  const closures: any[] = [];
  socket.onError((error) => errors.push(error));
  socket.onClose((closure) => closures.push(closure));
  onTestFinished(() => socket.close());
  return { socket, errors, closures };
}
