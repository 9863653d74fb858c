import { initContract } from 'tenon-rest';
import { implement } from 'tenon-rest/server';
import { z } from 'zod';

export const tunedContract = initContract().router({
  ping: { method: 'GET', path: '/ping', responses: { 200: z.string() } },
});

export const tunedRouter = implement(tunedContract).router({
  ping: () => ({ status: 200, body: 'pong' }),
});
export const tunedOptions = { jsonQuery: true };
