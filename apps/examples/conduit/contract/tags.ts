import { initContract } from 'tenon-rest';
import { z } from 'zod';

const c = initContract();

export const tags = c.router(
  {
    list: {
      method: 'GET',
      path: '/tags',
      operationId: 'GetTags',
      summary: 'List the tags in use, most used first',
      responses: { 200: z.object({ tags: z.array(z.string()) }) },
    },
  },
  { tags: ['Tags'] },
);
