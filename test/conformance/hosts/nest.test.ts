import { Controller, Module, type NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { TsRestHandler, TsRestModule } from 'tenon-rest/nest';
import type { App, Limitation } from '../host';
import { describeConformance } from '../suite';

function moduleOf({ contract, router, options, prefix = '' }: App) {
  class ApiController {
    api() {
      return router;
    }
  }
  const { prototype } = ApiController;
  TsRestHandler(contract)(prototype, 'api', Object.getOwnPropertyDescriptor(prototype, 'api')!);
  Controller(prefix)(ApiController);

  const { responseValidation: validateResponses, ...others } = options;
  const imports = [TsRestModule.register({ ...others, validateResponses })];
  class AppModule {}
  Module({ imports, controllers: [ApiController] })(AppModule);
  return AppModule;
}

function describeNest(
  name: string,
  adapter: () => any,
  settings: NestApplicationOptions,
  lacks: Limitation[],
) {
  describeConformance({
    name,
    invalidBody: 'results',
    lacks: ['own routing', 'own 500', 'preflight', ...lacks],
    async start(served) {
      const app = await NestFactory.create(moduleOf(served), adapter(), {
        logger: false,
        abortOnError: false,
        forceCloseConnections: true,
        ...settings,
      });
      await app.listen(0, '127.0.0.1');
      return { url: await app.getUrl(), close: () => app.close() };
    },
  });
}

const express = () => new ExpressAdapter();
const fastify = () => new FastifyAdapter({ forceCloseConnections: true });

describeNest('Nest on Express', express, { rawBody: true }, ['own body parsing']);
describeNest('Nest on Express without its parsers', express, { bodyParser: false }, []);
describeNest('Nest on Fastify', fastify, { rawBody: true }, ['long parameters']);
