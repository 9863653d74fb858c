import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';

export const eventsContract = initContract().router({
  ping: { method: 'GET', path: '/ping', responses: { 200: z.string() } },
});

export const eventsRouter = implement(eventsContract).router({
  ping: () => ({ status: 200, body: 'pong' }),
});
