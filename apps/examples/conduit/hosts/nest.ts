import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { listen, type Serve } from './host';
import { ConduitModule } from './nest/conduit.module';

export const serve: Serve = async (conduit, port) => {
  const app = await NestFactory.create<NestExpressApplication>(ConduitModule.register(conduit), {
    // Tenon reads the bodies that the contract declares, so even malformed JSON gets Conduit's error.
    bodyParser: false,
    logger: ['error', 'warn'],
  });
  await app.disable('x-powered-by').init();
  return listen(app.getHttpServer(), port);
};
