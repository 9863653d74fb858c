import { createServer } from 'node:http';
import express from 'express';
import multer from 'multer';
import { onTestFinished } from 'vitest';
import { z } from 'zod3-old';
import { listen } from '../conformance/host';

/** One program's contract, built with the `initContract` of ts-rest or of Tenon. */
export function shopContract(c: any) {
  const responses = { 200: c.type() };
  const item = z.object({ sku: z.string(), count: z.number().default(1) });
  const query = z.object({
    tags: z.array(z.string()),
    price: z.object({ min: z.coerce.number() }),
    text: z.string().optional(),
  });
  return c.router(
    {
      get: {
        method: 'GET',
        path: '/items/:id/:view?',
        pathParams: z.object({ id: z.coerce.number() }),
        responses: { ...responses, 404: z.object({ message: z.string() }) },
      },
      find: { method: 'GET', path: '/items', query, responses },
      add: { method: 'POST', path: '/items', body: item, responses: { 201: item } },
      remove: { method: 'DELETE', path: '/items/:id', responses: { 204: c.noBody() } },
      subscribe: {
        method: 'POST',
        path: '/subscriptions',
        contentType: 'application/x-www-form-urlencoded',
        body: z.object({ email: z.string() }),
        responses,
      },
      upload: {
        method: 'POST',
        path: '/pictures',
        contentType: 'multipart/form-data',
        body: c.type(),
        responses,
      },
      styles: {
        method: 'GET',
        path: '/styles',
        responses: { 200: c.otherResponse({ contentType: 'text/css', body: z.string() }) },
      },
    },
    { pathPrefix: '/shop', baseHeaders: z.object({ 'x-key': z.string() }) },
  );
}

const ok = (body: unknown) => ({ status: 200, body });

const shopRouter = {
  get: async ({ params, headers }: any) =>
    params.id ? ok({ ...params, key: headers['x-key'] }) : { status: 404, body: { message: 'No' } },
  find: async ({ query }: any) => ok(query),
  add: async ({ body }: any) => ({ status: 201, body }),
  remove: async () => ({ status: 204, body: undefined }),
  subscribe: async ({ body }: any) => ok(body),
  upload: {
    middleware: [multer().single('picture')],
    handler: async ({ body, file }: any) => ok({ title: body.title, picture: `${file.buffer}` }),
  },
  styles: async () => ok('a { content: "é" }'),
};

/** Serves a contract until the test ends, with the `createExpressEndpoints` of either library. */
export async function serve(create: any, contract: any, options = {}, router: any = shopRouter) {
  const app = express().set('query parser', 'extended');
  create(
    contract,
    router,
    app.use(express.json(), express.urlencoded({ extended: true })),
    options,
  );
  const { url, close } = await listen(createServer(app));
  onTestFinished(async () => void (await close()));
  return url;
}
