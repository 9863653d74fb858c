import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { initContract, withHeaders } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { afterAll, beforeEach } from 'vitest';
import { z } from 'zod';

const c = initContract();
const Note = z.object({ id: z.number(), text: z.string() });
const Message = z.object({ message: z.string() });
const pathParams = z.object({ id: z.number() });

export type Note = z.infer<typeof Note>;

export const contract = c.router({
  notes: {
    get: { method: 'GET', path: '/notes/:id', pathParams, responses: { 200: Note, 404: Message } },
    list: {
      method: 'GET',
      path: '/notes',
      query: z.object({ from: z.number().optional() }),
      responses: { 200: withHeaders(z.array(Note), { 'x-total': z.number() }) },
    },
    add: {
      method: 'POST',
      path: '/notes',
      body: z.object({ text: z.string() }),
      responses: { 201: Note, 409: Message },
    },
    remove: { method: 'DELETE', path: '/notes/:id', pathParams, responses: { 204: c.noBody() } },
  },
  health: { method: 'GET', path: '/health', responses: { 200: z.string() } },
  stall: { method: 'GET', path: '/stall', responses: { 200: z.string() } },
  teapot: { method: 'GET', path: '/teapot', responses: { 200: z.string() } },
  chat: { type: 'websocket', path: '/chat', clientMessages: {}, serverMessages: {} },
});

/** Serves the contract on a loopback port, with three notes before each test and two to a page. */
export async function serveNotes() {
  const api = { baseUrl: '', notes: [] as Note[], requests: [] as string[], aborted: 0 };
  const handler = createNodeHandler(contract, {
    notes: {
      get: ({ params }) => {
        const note = api.notes.find(({ id }) => id === params.id);
        return note
          ? { status: 200, body: note }
          : { status: 404, body: { message: 'No such note' } };
      },
      list: ({ query: { from = 0 } }) => ({
        status: 200,
        body: api.notes.slice(from, from + 2),
        headers: { 'x-total': api.notes.length },
      }),
      add: ({ body: { text } }) => {
        if (api.notes.some((note) => note.text === text))
          return { status: 409, body: { message: 'Said already' } };
        api.notes.push({ id: api.notes.length + 1, text });
        return { status: 201, body: api.notes.at(-1)! };
      },
      remove: ({ params }) => {
        api.notes = api.notes.filter(({ id }) => id !== params.id);
        return { status: 204, body: undefined };
      },
    },
    health: () => ({ status: 200, body: 'ok' }),
    stall: async ({ signal }) => {
      await once(signal, 'abort');
      api.aborted++;
      return { status: 200, body: 'late' };
    },
    teapot: () => ({ status: 418, body: 'short and stout' }),
  });
  const server = createServer((req, res) => {
    api.requests.push(`${req.method} ${req.url}`);
    res.setHeader('x-request-id', api.requests.length);
    res.setHeader('set-cookie', 'session=secret; HttpOnly');
    handler(req, res);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  api.baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  beforeEach(() => {
    api.notes = ['one', 'two', 'three'].map((text, index) => ({ id: index + 1, text }));
    api.requests = [];
    api.aborted = 0;
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });
  return api;
}

/** The offset of the page after `pages`, which it learns from a header. */
export const nextOffset = (last: { headers: Headers }, pages: unknown[]) =>
  pages.length * 2 < Number(last.headers.get('x-total')) ? pages.length * 2 : undefined;

export const throughJson = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** For `waitFor` on a loaded machine. */
export const patiently = { timeout: 30_000 };
