import 'reflect-metadata';
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { TsRestHandler, tsRestHandler } from 'tenon-rest/nest';
import { callServer, contract, router } from './validated.mjs';

class Greetings {
  serve() {
    return tsRestHandler(contract, router);
  }
}
Reflect.decorate(
  [TsRestHandler(contract)],
  Greetings.prototype,
  'serve',
  Object.getOwnPropertyDescriptor(Greetings.prototype, 'serve'),
);
Controller()(Greetings);
class App {}
Module({ controllers: [Greetings] })(App);

const app = await NestFactory.create(App, { logger: ['error'] });
await callServer(await app.listen(0, '127.0.0.1'));
