// The one workload that every contender serves: the same routes, schemas and handlers.
import { z } from 'zod';

export const Params = z.object({ id: z.string().min(1) });
export const Query = z.object({ search: z.string(), take: z.coerce.number().int().max(100) });
export const Draft = z.object({
  title: z.string().min(1),
  done: z.boolean(),
  tags: z.array(z.string()),
});
export const Item = Draft.extend({ id: z.string() });

type Item = z.infer<typeof Item>;

export const getItem = async (
  params: z.infer<typeof Params>,
  query: z.infer<typeof Query>,
): Promise<Item> => ({
  id: params.id,
  title: query.search,
  done: query.take > 5,
  tags: ['a', 'b'],
});

export const addItem = async (draft: z.infer<typeof Draft>): Promise<Item> => ({
  id: 'new',
  ...draft,
});

/** Each has two routes: `GET <resource>/:id` and `POST <resource>`. */
export const resources = (routes: number): `/${string}`[] =>
  Array.from({ length: routes / 2 }, (_, index) => `/resource${index}` as const);

export const DRAFT = { title: 'Benchmark', done: false, tags: ['x', 'y'] };

export interface Sample {
  method: 'GET' | 'POST';
  url: string;
  body?: string;
  status: number;
  reply: Item;
}

/** One request for each route, with the reply that it must get. */
export const samples = (routes: number): Sample[] =>
  resources(routes).flatMap((path): Sample[] => [
    {
      method: 'GET',
      url: `${path}/42?search=tenon&take=10`,
      status: 200,
      reply: { id: '42', title: 'tenon', done: true, tags: ['a', 'b'] },
    },
    {
      method: 'POST',
      url: path,
      body: JSON.stringify(DRAFT),
      status: 201,
      reply: { id: 'new', ...DRAFT },
    },
  ]);

// The routes are made at run time, so no framework can infer their types.
/* eslint-disable @typescript-eslint/no-explicit-any */

/** The contract, as both Tenon and ts-rest take it. */
export const contractOf = (routes: number): any =>
  Object.fromEntries(
    resources(routes).flatMap((path, index) => [
      [
        `get${index}`,
        {
          method: 'GET',
          path: `${path}/:id`,
          pathParams: Params,
          query: Query,
          responses: { 200: Item },
        },
      ],
      [`add${index}`, { method: 'POST', path, body: Draft, responses: { 201: Item } }],
    ]),
  );

export const routerOf = (routes: number): any =>
  Object.fromEntries(
    resources(routes).flatMap((_, index) => [
      [
        `get${index}`,
        async ({ params, query }: any) => ({ status: 200, body: await getItem(params, query) }),
      ],
      [`add${index}`, async ({ body }: any) => ({ status: 201, body: await addItem(body) })],
    ]),
  );
