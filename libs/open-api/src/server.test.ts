import express from 'express';
import request from 'supertest';
import { initContract } from 'tenon-rest';
import { createExpressEndpoints, initServer } from 'tenon-rest/express';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { documentOf, judge } from './test/documents';

const query = z.object({ ids: z.array(z.int()), range: z.object({ min: z.int() }) });
const contract = initContract().router(
  {
    save: {
      method: 'POST',
      path: '/save',
      query,
      body: z.object({ name: z.string() }),
      limits: { bodyBytes: 100 },
      responses: { 200: query },
    },
  },
  { errors: 'problem' },
);
const app = express();
const router = initServer().router(contract, {
  save: async ({ query }) => ({ status: 200, body: query }),
});
createExpressEndpoints(contract, router, app, { logInitialization: false });

it.each([
  [200, 'ids=1&ids=2&range[min]=1', 'application/json', '{"name":"a"}'],
  [200, 'range[min]=1', 'application/json', '{"name":"a"}'],
  [400, 'ids=x&range[min]=1', 'application/json', '{"name":"a"}'],
  [400, 'range[min]=1', 'application/json', '{'],
  [413, 'range[min]=1', 'application/json', JSON.stringify({ name: 'a'.repeat(200) })],
  [415, 'range[min]=1', 'application/json; charset=unknown', '{"name":"a"}'],
])("describes a real server's %i to %s", async (status, search, type, body) => {
  const document = await documentOf(contract, '3.1.0');
  const reply = await request(app).post(`/save?${search}`).set('content-type', type).send(body);
  expect(reply.status).toBe(status);
  const { schema } = document.paths['/save'].post.responses[status].content[reply.type];
  expect([reply.body, {}].map((value) => judge(document, schema)(value))).toEqual([true, false]);
});
