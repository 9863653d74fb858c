import { initClient, initContract, withHeaders } from 'tenon-rest';
import { generateOpenApi } from 'tenon-rest/open-api';
import { createFetchHandler } from 'tenon-rest/serverless/fetch';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';

const c = initContract();
const Post = z.object({ id: z.number(), title: z.string() });

export const contract = c.router(
  {
    get: {
      method: 'GET',
      path: '/:id',
      responses: { 200: withHeaders(Post, { etag: z.string() }) },
    },
    remove: { method: 'DELETE', path: '/:id', responses: { 204: c.noBody() } },
  },
  { pathPrefix: '/posts', errors: 'problem' },
);

export const router = implement(contract)
  .use((_request, next) => next({ title: 'Hello' }))
  .router({
    get: ({ params, context }) => ({
      status: 200,
      body: { id: Number(params.id), title: context.title },
      headers: { etag: '"1"' },
    }),
    remove: async () => ({ status: 204, body: undefined }),
  });

export const handler = createFetchHandler(contract, router);
export const document = generateOpenApi(contract, { info: { title: 'Posts', version: '1' } });
export const client = initClient(contract, { baseUrl: '' });

export async function titleOf(id: string): Promise<string | undefined> {
  // @ts-expect-error -- the path has a parameter
  await client.remove();
  const response = await client.get({ params: { id } });
  return response.status === 200 ? response.body.title : undefined;
}
