import express from 'express';
import { initClient, initContract } from 'tenon-rest';
import { createExpressEndpoints, initServer } from 'tenon-rest/express';
import { z } from 'zod';

// The contract, which the server and its clients share.
const contract = initContract().router({
  getPost: {
    method: 'GET',
    path: '/posts/:id',
    pathParams: z.object({ id: z.number() }),
    responses: {
      200: z.object({ id: z.number(), title: z.string() }),
      404: z.object({ message: z.string() }),
    },
  },
});

// The server. Requests arrive validated, so `params.id` is a number.
const posts = [{ id: 1, title: 'Hello, Tenon' }];
const router = initServer().router(contract, {
  getPost: async ({ params }) => {
    const post = posts.find(({ id }) => id === params.id);
    return post ? { status: 200, body: post } : { status: 404, body: { message: 'No such post' } };
  },
});
const app = express();
createExpressEndpoints(contract, router, app, { responseValidation: true });
const port = Number(process.env.PORT ?? 4000);
const server = app.listen(port, '127.0.0.1');

// The client. Checking the status narrows the body's type.
const client = initClient(contract, { baseUrl: `http://127.0.0.1:${port}` });
const response = await client.getPost({ params: { id: 1 } });
if (response.status === 200) console.log(response.body.title);
server.close();
