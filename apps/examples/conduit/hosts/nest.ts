import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { corsOptions } from '../router/policies';
import { frontEnd } from '../web/server';
import { listen, type Serve } from './host';
import { ConduitModule } from './nest/conduit.module';

export const serve: Serve = async (conduit, port) => {
  const app = await NestFactory.create<NestExpressApplication>(ConduitModule.register(conduit), {
    // Tenon reads the bodies that the contract declares, so even malformed JSON gets Conduit's error.
    bodyParser: false,
    logger: ['error', 'warn'],
  });
  // On Nest a preflight never reaches the router's middleware, nor does what a guard refuses.
  const { origin, allowHeaders, exposeHeaders, maxAge } = corsOptions;
  app.enableCors({ origin, allowedHeaders: allowHeaders, exposedHeaders: exposeHeaders, maxAge });
  app.use(frontEnd);
  app.disable('x-powered-by');
  await app.init();
  return listen(app.getHttpServer(), port);
};
