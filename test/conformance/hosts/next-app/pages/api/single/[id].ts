import { initContract } from 'tenon-rest';
import { createSingleRouteHandler } from 'tenon-rest/next';
import { z } from 'zod';

const route = initContract().query({
  method: 'GET',
  path: '/api/single/:name',
  query: z.strictObject({ id: z.number().optional(), page: z.number().optional() }),
  responses: { 200: z.unknown() },
});

export default createSingleRouteHandler(route, ({ params, query }) => ({
  status: 200,
  body: { params, query },
}));
