import 'reflect-metadata';
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { TsRestHandler as TsRestsHandler } from '@ts-rest/nest';
import { TsRestHandler } from 'tenon-rest/nest';
import type { Contender, Contenders } from '../contender';
import { contractOf, routerOf } from '../workload';

const serving =
  (
    Handler: (contract: never, options: { validateResponses: boolean }) => MethodDecorator,
  ): Contender =>
  async (routes) => {
    const router: unknown = routerOf(routes);

    @Controller()
    class Resources {
      @Handler(contractOf(routes) as never, { validateResponses: true })
      serve(): unknown {
        return router;
      }
    }

    @Module({ controllers: [Resources] })
    class App {}

    const app = await NestFactory.create(App, { logger: ['error'] });
    return { server: (await app.init()).getHttpServer() };
  };

export const contenders: Contenders = {
  tenon: serving(TsRestHandler),
  tsRest: serving(TsRestsHandler),
};
