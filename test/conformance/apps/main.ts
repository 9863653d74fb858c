import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';

export const mainContract = initContract().router({
  ping: { method: 'GET', path: '/ping', responses: { 200: z.string() } },
});

export const mainRouter = implement(mainContract).router({
  ping: () => ({ status: 200, body: 'pong' }),
});
