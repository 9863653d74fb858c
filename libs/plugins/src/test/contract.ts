import { createContract } from 'tenon-rest/plugins';
import { z } from 'zod3';

export const contract = createContract({
  users: {
    list: {
      method: 'GET',
      path: '/users',
      query: z.object({
        q: z.string().nullish(),
        page: z.number().default(1),
        tags: z.array(z.string()).optional(),
      }),
      responses: {
        200: z.object({ q: z.string().nullish(), tags: z.array(z.string()).optional() }),
      },
    },
    update: {
      method: 'PUT',
      path: '/users/:id',
      pathParams: z.object({ id: z.string() }),
      headers: { 'X-Key': z.string() },
      body: z.object({ name: z.string().min(1), email: z.string().email() }),
      responses: { 200: z.object({ id: z.string() }), 404: z.null() },
      metadata: { requiresAuth: true },
    },
  },
  logout: { method: 'POST', path: '/logout', responses: { 200: z.string() } },
  chat: {
    type: 'websocket',
    path: '/ws/chat/:roomId',
    pathParams: z.object({ roomId: z.string() }),
    query: z.object({ token: z.string().optional() }),
    clientMessages: { new_msg: z.object({ body: z.string().min(1) }) },
    serverMessages: { count: z.string().transform(Number) },
  },
});
