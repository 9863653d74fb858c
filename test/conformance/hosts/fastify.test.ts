import compress from '@fastify/compress';
import fastify5 from 'fastify';
import fastify4 from 'fastify4';
import { initServer } from 'tenon-rest/fastify';
import type { App } from '../host';
import { describeConformance } from '../suite';

const s = initServer();

function describeFastify(name: string, create: () => any) {
  describeConformance({
    name,
    invalidBody: 'combined',
    lacks: ['own routing', 'own 500', 'long parameters'],
    async start({ contract, router, options, prefix }: App) {
      const app = create();
      app.register(s.plugin(s.router(contract, router)), { ...options, prefix });
      return { url: await app.listen({ port: 0, host: '127.0.0.1' }), close: () => app.close() };
    },
  });
}

const settings = () => ({ forceCloseConnections: true });

describeFastify('Fastify 4', () => fastify4(settings()));
describeFastify('Fastify 5', () => fastify5(settings()));
describeFastify('Fastify 5 behind hooks and compression', () =>
  fastify5(settings())
    .addHook('preHandler', async () => {})
    .register(compress, { threshold: 0 }),
);
