// The source of the programs whose types are measured. All of them declare the same schemas.

export const ROUTES_PER_ROUTER = 10;

/** Where a program imports its framework from. */
export interface Framework {
  core: string;
  express: string;
}

export const TENON: Framework = { core: 'tenon-rest', express: 'tenon-rest/express' };
export const TS_REST: Framework = { core: '@ts-rest/core', express: '@ts-rest/express' };

const times = (count: number, write: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => write(index)).join('\n');

export const eachRouter = (routes: number, write: (router: number) => string): string =>
  times(routes / ROUTES_PER_ROUTER, write);

/** Half of a router's routes are GETs, and half are POSTs. */
export const eachPair = (write: (pair: number) => string): string =>
  times(ROUTES_PER_ROUTER / 2, write);

// A router's routes share its schemas. A schema for each route would flatter Tenon, since ts-rest
// pays most for each schema that it has not seen.
export const schemas = (routes: number): string => `import { z } from 'zod';
const Failure = z.object({ message: z.string() });
${eachRouter(
  routes,
  (r) => `const Item${r} = z.object({ id: z.string(), title${r}: z.string(), done: z.boolean() });
const Query${r} = z.object({ search${r}: z.string(), take: z.number().optional() });
const Draft${r} = z.object({ title${r}: z.string(), done: z.boolean() });`,
)}`;

const subRouter = (r: number): string => `const group${r} = c.router({
${eachPair(
  (
    p,
  ) => `get${p}: { method: 'GET', path: '/items${p}/:id', query: Query${r}, responses: { 200: Item${r}, 404: Failure } },
post${p}: { method: 'POST', path: '/items${p}', body: Draft${r}, responses: { 201: Item${r}, 400: Failure } },`,
)}
}, { pathPrefix: '/group${r}', commonResponses: { 500: Failure } });`;

const calls = (r: number): string =>
  eachPair(
    (p) => `export async function call${r}_${p}(): Promise<string | undefined> {
  const got = await client.group${r}.get${p}({ params: { id: '1' }, query: { search${r}: 'a' } });
  if (got.status === 200) return got.body.title${r};
  const posted = await client.group${r}.post${p}({ body: { title${r}: 'a', done: true } });
  return posted.status === 201 ? posted.body.id : undefined;
}`,
  );

const handlers = (r: number, id: string): string => `group${r}: {
${eachPair(
  (
    p,
  ) => `get${p}: async ({ params, query }) => ({ status: 200, body: { id: params.id, title${r}: query.search${r}, done: true } }),
post${p}: async (args) => ({ status: 201, body: { id: ${id}, title${r}: args.body.title${r}, done: true } }),`,
)}
},`;

const contractAndClient = (routes: number, { core }: Framework): string => `${schemas(routes)}
import { initClient, initContract } from '${core}';
const c = initContract();
${eachRouter(routes, subRouter)}
export const contract = c.router({
${eachRouter(routes, (r) => `group${r},`)}
});
export const client = initClient(contract, { baseUrl: '' });
${eachRouter(routes, calls)}`;

const mount = ({ express }: Framework): string => `import type { IRouter } from 'express';
import { createExpressEndpoints } from '${express}';
declare const app: IRouter;
createExpressEndpoints(contract, router, app);`;

/** The schemas, each with its output type worked out once: what any design pays. */
export const schemasProgram = (routes: number): string => `${schemas(routes)}
${eachRouter(
  routes,
  (r) => `export const item${r}: z.infer<typeof Item${r}> = { id: '1', title${r}: 'a', done: true };
export const query${r}: z.infer<typeof Query${r}> = { search${r}: 'a' };
export const draft${r}: z.infer<typeof Draft${r}> = { title${r}: 'a', done: true };`,
)}`;

/** The contract, a call to each route, and an Express router that is mounted. */
export const expressProgram = (routes: number, framework: Framework): string => `
${contractAndClient(routes, framework)}
import { initServer } from '${framework.express}';
export const router = initServer().router(contract, {
${eachRouter(routes, (r) => handlers(r, "'1'"))}
});
${mount(framework)}`;

/** The same, with the router written for any host, behind middleware that adds to the context. */
export const implementProgram = (routes: number): string => `
${contractAndClient(routes, TENON)}
import { implement } from 'tenon-rest/server';
export const router = implement(contract)
  .use(({ headers }, next) => (headers.authorization ? next({ user: 'a' }) : { status: 401 }))
  .router({
${eachRouter(routes, (r) => handlers(r, 'args.context.user'))}
});
${mount(TENON)}`;
