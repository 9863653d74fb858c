import { initContract } from 'tenon-rest';
import { z } from 'zod';

export const c = initContract();

export const anything = { 200: z.unknown() };

export const contract = c.router({
  ping: { method: 'GET', path: '/ping', responses: anything },
  notes: {
    get: {
      method: 'GET',
      path: '/notes/:id',
      query: z.object({ tags: z.array(z.string()), page: z.number().optional() }),
      responses: { 200: z.object({ id: z.string(), tags: z.array(z.string()) }), 404: z.string() },
    },
    create: {
      method: 'POST',
      path: '/notes',
      body: z.object({ title: z.string() }),
      responses: anything,
    },
  },
});

export const ok = <T>(body: T) => ({ status: 200 as const, body });

export const router = {
  ping: async () => ok('pong'),
  notes: {
    get: async ({ params, query }: any) => ok({ id: params.id, tags: query.tags }),
    create: async ({ body }: any) => ok(body),
  },
};

export const get = (path: string, init?: RequestInit) =>
  new Request(`http://localhost${path}`, init);

export const post = (path: string, body: BodyInit, type?: string) =>
  get(path, {
    method: 'POST',
    body,
    headers: type ? { 'content-type': type } : {},
    duplex: 'half',
  } as RequestInit);

export const postJson = (path: string, value: unknown) =>
  post(path, JSON.stringify(value), 'application/json');

/** A response's status and JSON body. */
export async function read(pending: Promise<Response>) {
  const response = await pending;
  return [response.status, await response.json()];
}

export const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
export const COOKIES = ['a=1; Expires=Wed, 21 Oct 2037 07:28:00 GMT', 'b=x%20y; Path=/; HttpOnly'];

/** Sends back the bytes that it is given, with two cookies. */
export const mirror = {
  contract: c.router({
    mirror: {
      method: 'POST',
      path: '/mirror',
      contentType: '*/*',
      body: z.instanceof(Uint8Array),
      responses: { 200: c.otherResponse({ contentType: '*/*', body: c.type<Uint8Array>() }) },
    },
  }),
  router: {
    mirror: ({ body, headers }: any) => ({
      ...ok(body),
      headers: { 'content-type': headers['content-type'], 'set-cookie': COOKIES },
    }),
  } as any,
};
