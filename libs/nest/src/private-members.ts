// What Tenon takes from behind Nest's API. Each member is checked at start-up, other than the key of
// Fastify's route constraints and the prefix in `addsUp`.
import { HttpException, Next, Res, UseInterceptors, Version } from '@nestjs/common';
import type { HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import type { AnyHandler } from 'tenon-rest/adapter';

function expectMember(isPresent: unknown, name: string): void {
  if (!isPresent) throw new TypeError(`Expected Nest 10 to 12, but found no ${name}`);
}

/** No API puts an interceptor behind those that are declared after it. */
export const INTERCEPTORS = '__interceptors__';

/** What lets two routes share a method and path. No API reads it. */
export const ROUTE_DISTINCTIONS = ['__version__', '__fastify_route_constraints__'];

/** Whether metadata is a list of guards, interceptors, pipes, filters or headers, which add up. */
export const addsUp = (key: unknown): boolean => String(key).startsWith('__');

/** No API tells of a method's parameters, and a route's method must take one more. */
export function parametersOf(
  { constructor }: object,
  key: string | symbol,
): { count: number; answersByItself: boolean } {
  const parameters: object = Reflect.getMetadata('__routeArguments__', constructor, key) ?? {};
  const passesThrough = Reflect.getMetadata('__responsePassthrough__', constructor, key);
  return {
    count: Math.max(-1, ...Object.values(parameters).map(({ index }) => index)) + 1,
    // The keys of `@Res()` and `@Next()` parameters begin so.
    answersByItself: !passesThrough && Object.keys(parameters).some((name) => /^[12]:/.test(name)),
  };
}

/** The same kind of exception with another body, which no API gives. Its cause is the original. */
export function withResponse(original: HttpException, response: unknown): HttpException {
  const options = { cause: original };
  const own = new HttpException(response as object, original.getStatus(), options);
  Object.setPrototypeOf(own, Object.getPrototypeOf(original));
  return Object.assign(own, original, { response, options, cause: original });
}

/** Tries the members above on a method and an exception that are made for the purpose. */
export function checkNest(): void {
  const copy = withResponse(new HttpException('original', 400), 'copy');
  expectMember(copy.getResponse() === 'copy', 'response on an HttpException');
  const probe = class {}.prototype;
  const descriptor = { value() {} };
  UseInterceptors({ intercept: (_context, next) => next.handle() })(probe, 'method', descriptor);
  Version('1')(probe, 'method', descriptor);
  for (const key of [INTERCEPTORS, '__version__'])
    expectMember(Reflect.getMetadata(key, descriptor.value), `metadata under ${key}`);
  Next()(probe, 'method', 0);
  expectMember(parametersOf(probe, 'method').answersByItself, 'metadata of parameters');
  Res({ passthrough: true })(probe, 'method', 1);
  expectMember(!parametersOf(probe, 'method').answersByItself, 'metadata of passthrough');
}

export const VERBS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'] as const;

/** A decorator has no say in how the HTTP adapter registers a route, adds parsers or sends a body. */
export function wrapAdapter(
  adapter: object,
  name: (typeof VERBS)[number] | 'registerParserMiddleware' | 'reply',
  wrap: (original: AnyHandler) => AnyHandler,
): void {
  const original = Reflect.get(adapter, name);
  expectMember(typeof original === 'function', `${name}() on the HTTP adapter`);
  Reflect.set(adapter, name, wrap(original.bind(adapter)));
}

/** A testing module gets an adapter with each application that is made from it. No API tells of each. */
export function onEachAdapter(host: HttpAdapterHost, connect: () => void): void {
  const { get, set } =
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(host), 'httpAdapter') ?? {};
  expectMember(get && set, 'accessors for HttpAdapterHost.httpAdapter');
  const setAndConnect = (adapter: unknown): void => (set!.call(host, adapter), connect());
  Object.defineProperty(host, 'httpAdapter', { configurable: true, get, set: setAndConnect });
  connect();
}

/** Each controller, with its module's instance of an enhancer. No API links a route to its module. */
export function* controllersWith<T>(
  modules: ModulesContainer,
  enhancer: new (...args: never[]) => T,
): Generator<[controller: { prototype: object }, instance: T | undefined]> {
  for (const { controllers, injectables } of modules.values()) {
    expectMember(controllers && injectables, 'controllers and injectables on a module');
    for (const { metatype } of controllers.values())
      if (metatype) yield [metatype, injectables.get(enhancer)?.instance as T | undefined];
  }
}

/** Express takes the first route that matches, and no API puts one before another. */
export function expressStack(
  app: Partial<Record<'_router' | 'router', { stack: unknown[] }>>,
): unknown[] {
  // Express 4 throws when `router` is read.
  const stack = (app._router ?? app.router)?.stack;
  expectMember(Array.isArray(stack), "stack in Express's router");
  return stack!;
}
