import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';
import { echo, echoed } from './observe';

const post = { method: 'POST', responses: echoed } as const;
const ids = z.array(z.string());

export const strayContract = initContract().router(
  {
    required: { ...post, path: '/required', body: z.object({ ids }) },
    defaulted: { ...post, path: '/defaulted', body: z.object({ ids: ids.default([]) }) },
    either: {
      ...post,
      path: '/either',
      contentType: ['application/json', 'application/x-www-form-urlencoded'],
      body: z.object({ ids }),
    },
  },
  { pathPrefix: '/stray' },
);

export const strayRouter = implement(strayContract).router({
  required: echo('body'),
  defaulted: echo('body'),
  either: echo('body'),
});
