// Handlers written in place must get their argument's type on every supported compiler.
import express from 'express';
import fastify from 'fastify';
import { initContract } from 'tenon-rest';
import { createExpressEndpoints, initServer } from 'tenon-rest/express';
import { initServer as initFastify } from 'tenon-rest/fastify';
import { tsRestHandler } from 'tenon-rest/nest';
import { createNextRoute } from 'tenon-rest/next';
import { createNodeHandler } from 'tenon-rest/node';
import { createFetchHandler } from 'tenon-rest/serverless/fetch';
import { z } from 'zod';

const contract = initContract().router(
  { posts: { get: { method: 'GET', path: '/:id', responses: { 200: z.string() } } } },
  { strictStatusCodes: true },
);

export const onExpress = initServer().router(contract, {
  posts: { get: async ({ params, req }) => ({ status: 200, body: params.id + req.path }) },
});
createExpressEndpoints(
  contract,
  { posts: { get: async ({ params }) => ({ status: 200, body: params.id }) } },
  express(),
);

export const onFastify = initFastify().router(contract, {
  posts: { get: async ({ params, request }) => ({ status: 200, body: params.id + request.id }) },
});
fastify().register(initFastify().plugin(onFastify));

export const onNest = tsRestHandler(contract.posts, {
  get: async ({ params }) => ({ status: 200, body: params.id }),
});
export const onNext = createNextRoute(contract, {
  posts: { get: async ({ params }) => ({ status: 200, body: params.id }) },
});
createNodeHandler(contract, {
  posts: { get: async ({ params }) => ({ status: 200, body: params.id }) },
});
createFetchHandler(contract, {
  posts: { get: async ({ params }) => ({ status: 200, body: params.id }) },
});
