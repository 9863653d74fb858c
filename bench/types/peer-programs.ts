// The same routes, calls and handlers as in programs.ts, as oRPC's and Hono's guides write them.
import { eachPair, eachRouter, schemas } from './programs';

// oRPC takes a path's parameters and the query as one input.
const orpcRouter = (
  r: number,
): string => `const Lookup${r} = z.object({ id: z.string(), ...Query${r}.shape });
const group${r} = failing.prefix('/group${r}').router({
${eachPair(
  (
    p,
  ) => `get${p}: oc.route({ method: 'GET', path: '/items${p}/{id}' }).input(Lookup${r}).output(Item${r}).errors({ NOT_FOUND: { data: Failure } }),
post${p}: oc.route({ method: 'POST', path: '/items${p}', successStatus: 201 }).input(Draft${r}).output(Item${r}).errors({ BAD_REQUEST: { data: Failure } }),`,
)}
});`;

const orpcCalls = (r: number): string =>
  eachPair(
    (p) => `export async function call${r}_${p}(): Promise<string | undefined> {
  const got = await safe(client.group${r}.get${p}({ id: '1', search${r}: 'a' }));
  if (got.isSuccess) return got.data.title${r};
  const posted = await safe(client.group${r}.post${p}({ title${r}: 'a', done: true }));
  return posted.isSuccess ? posted.data.id : undefined;
}`,
  );

const orpcHandlers = (r: number): string => `group${r}: {
${eachPair(
  (
    p,
  ) => `get${p}: os.group${r}.get${p}.handler(async ({ input }) => ({ id: input.id, title${r}: input.search${r}, done: true })),
post${p}: os.group${r}.post${p}.handler(async ({ input }) => ({ id: '1', title${r}: input.title${r}, done: true })),`,
)}
},`;

/** Contract first, with the client and the handler that speak REST. */
export const orpcProgram = (routes: number): string => `${schemas(routes)}
import { createORPCClient, safe } from '@orpc/client';
import { oc, type ContractRouterClient } from '@orpc/contract';
import type { JsonifiedClient } from '@orpc/openapi-client';
import { OpenAPILink } from '@orpc/openapi-client/fetch';
import { OpenAPIHandler } from '@orpc/openapi/node';
import { implement } from '@orpc/server';
const failing = oc.errors({ INTERNAL_SERVER_ERROR: { data: Failure } });
${eachRouter(routes, orpcRouter)}
export const contract = {
${eachRouter(routes, (r) => `group${r},`)}
};
export const client: JsonifiedClient<ContractRouterClient<typeof contract>> =
  createORPCClient(new OpenAPILink(contract, { url: '' }));
${eachRouter(routes, orpcCalls)}
const os = implement(contract);
export const router = os.router({
${eachRouter(routes, orpcHandlers)}
});
export const handler = new OpenAPIHandler(router);`;

// Hono has no contract: the client learns of a reply from the handler that returns it. So each
// handler returns its route's failure too, and `satisfies` holds its reply to the schema.
const honoRouter = (r: number): string => `type Item${r} = z.infer<typeof Item${r}>;
const group${r} = new Hono()
${eachPair(
  (p) => `.get('/items${p}/:id', zValidator('query', Query${r}), async (c) => {
  if (fails) return c.json(failure, 404);
  return c.json({ id: c.req.param('id'), title${r}: c.req.valid('query').search${r}, done: true } satisfies Item${r}, 200);
})
.post('/items${p}', zValidator('json', Draft${r}), async (c) => {
  if (fails) return c.json(failure, 400);
  return c.json({ id: '1', title${r}: c.req.valid('json').title${r}, done: true } satisfies Item${r}, 201);
})`,
)};`;

const honoCalls = (r: number): string =>
  eachPair(
    (p) => `export async function call${r}_${p}(): Promise<string | undefined> {
  const got = await client.group${r}.items${p}[':id'].$get({ param: { id: '1' }, query: { search${r}: 'a' } });
  if (got.status === 200) return (await got.json()).title${r};
  const posted = await client.group${r}.items${p}.$post({ json: { title${r}: 'a', done: true } });
  return posted.status === 201 ? (await posted.json()).id : undefined;
}`,
  );

/**
 * An app for each router, joined by `route` as Hono advises for large applications, and one `hc`
 * client. Unlike the others, it does not tell the client of the 500 that all routes share.
 */
export const honoProgram = (routes: number): string => `${schemas(routes)}
import { zValidator } from '@hono/zod-validator';
import { Hono } from 'hono';
import { hc } from 'hono/client';
declare const fails: boolean;
declare const failure: z.infer<typeof Failure>;
${eachRouter(routes, honoRouter)}
export const app = new Hono()
${eachRouter(routes, (r) => `.route('/group${r}', group${r})`)};
export const client = hc<typeof app>('');
${eachRouter(routes, honoCalls)}`;
