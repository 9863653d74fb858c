import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod3';
import { answer, echoed } from './observe';
import { SECRET } from './replies';

const c = initContract();

const everyPart = {
  method: 'POST',
  path: '/parts/:id',
  pathParams: z.object({ id: z.number('Not an id') }),
  headers: { 'x-key': z.string('No key') },
  query: z.object({ page: z.number('Not a page') }),
  body: z.object({ tags: z.array(z.string('Not a tag')) }),
  responses: echoed,
} as const;

export const errorsContract = c.router({
  plain: c.router(
    {
      parts: everyPart,
      zod3: { method: 'POST', path: '/zod3', body: z3.object({ sku: z3.string() }), responses: {} },
      valibot: {
        method: 'POST',
        path: '/valibot',
        headers: v.object({ 'x-key': v.string() }),
        body: v.object({ count: v.number(), password: v.string() }),
        responses: {},
      },
    },
    { pathPrefix: '/plain' },
  ),
  problem: c.router(
    {
      parts: everyPart,
      csv: {
        method: 'POST',
        path: '/csv',
        contentType: 'text/csv',
        body: z.string(),
        limits: { bodyBytes: 8 },
        responses: echoed,
      },
      json: { method: 'POST', path: '/json', body: z.unknown(), responses: echoed },
      crash: { method: 'GET', path: '/crash', responses: echoed },
    },
    { pathPrefix: '/problem', errors: 'problem' },
  ),
});

const valid = answer('valid');

export const errorsRouter = implement(errorsContract).router({
  plain: { parts: valid, zod3: valid, valibot: valid },
  problem: {
    parts: valid,
    csv: valid,
    json: valid,
    crash: () => Promise.reject(new Error(SECRET)),
  },
});
