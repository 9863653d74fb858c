import { Post, Req } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { TsRestHandler } from 'tenon-rest/nest';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { controllersWith, expressStack, onEachAdapter } from './private-members';
import { contract, controllerWith, echo, routeAt, router, starter } from './test/fixtures';

const controllers = () => [controllerWith([TsRestHandler(contract)], () => router)];

it("leaves the URL of another method's route at the same path as it came", async () => {
  const Own = controllerWith([Post('/a')], (request) => ({ url: request.url }));
  Req()(Own.prototype, 'serve', 0);
  const Api = controllerWith([TsRestHandler(routeAt('/a'))], () => echo);
  const start = starter(() => new FastifyAdapter({ routerOptions: { ignoreTrailingSlash: true } }));
  const call = await start({ controllers: [Api, Own] });
  expect((await call('/a/', { method: 'POST' })).body).toEqual({ url: '/a/' });
});

describe('a version of Nest that lacks a private member', () => {
  afterEach(() => void vi.restoreAllMocks());

  it.each([
    ['__interceptors__', 'metadata under __interceptors__'],
    ['__version__', 'metadata under __version__'],
    ['__routeArguments__', 'metadata of parameters'],
    ['__responsePassthrough__', 'metadata of passthrough'],
  ])('is refused at start-up, where it has renamed %s', async (renamed, message) => {
    const { defineMetadata } = Reflect;
    const metadata = { controllers: controllers() };
    vi.spyOn(Reflect, 'defineMetadata').mockImplementation((key, ...rest) =>
      defineMetadata(key === renamed ? 'renamed' : key, ...rest),
    );
    await expect(starter(() => new ExpressAdapter())(metadata)).rejects.toThrow(
      `Expected Nest 10 to 12, but found no ${message}`,
    );
  });

  it.each(['reply', 'registerParserMiddleware', 'put'])(
    'is refused at start-up, where its adapter has no %s',
    async (name) => {
      const start = starter(() => Object.assign(new ExpressAdapter(), { [name]: undefined }));
      await expect(start({ controllers: controllers() })).rejects.toThrow(
        `found no ${name}() on the HTTP adapter`,
      );
    },
  );

  it('is named by each reader of a member', () => {
    expect(() => onEachAdapter({} as HttpAdapterHost, () => {})).toThrow('HttpAdapterHost');
    expect(() => expressStack({ router: {} as any })).toThrow("stack in Express's router");
    expect(() => [...controllersWith(new Map([['a', {}]]) as any, Object)]).toThrow('injectables');
  });
});
