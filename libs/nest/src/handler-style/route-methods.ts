// Nest routes to methods, so one that serves a whole router needs a method for each route.
import { Inject, Optional, Res } from '@nestjs/common';
import { andThen } from '@tenon/schema';
import { compiledMethod } from '../compiled-method';
import { MODULE_OPTIONS, type TsRestOptions } from '../options';
import type { NestResponse } from '../nest-request';
import { addsUp, parametersOf } from '../private-members';
import { serve } from './serve';

type Method = (this: Controller, ...args: unknown[]) => unknown;

const OPTIONS_PROPERTY = '~tenonOptions';
type Controller = { [OPTIONS_PROPERTY]?: TsRestOptions };

/** The metadata of a method and of the wrapper that has replaced it, which may have copied none. */
function joinedMetadata(original: object, wrapper: object): object {
  const holder = (): void => {};
  for (const source of [original, wrapper]) {
    for (const key of Reflect.getMetadataKeys(source)) {
      const earlier = Reflect.getMetadata(key, holder);
      const value = Reflect.getMetadata(key, source);
      const joins = Array.isArray(earlier) && Array.isArray(value) && addsUp(key);
      Reflect.defineMetadata(key, joins ? [...new Set([...earlier, ...value])] : value, holder);
    }
  }
  return holder;
}

/**
 * A prototype through which functions inherit a method's metadata. It looks the method up when it is
 * asked, so it also finds what decorators written above `@TsRestHandler` have added or wrapped.
 */
function metadataOf(original: object, current: () => object): object {
  let joined: { wrapper: object; holder: object } | undefined;
  return new Proxy(() => {}, {
    getPrototypeOf() {
      const wrapper = current();
      if (wrapper === original) return original;
      if (joined?.wrapper !== wrapper)
        joined = { wrapper, holder: joinedMetadata(original, wrapper) };
      return joined.holder;
    },
  });
}

function copyParameters(owner: object, from: string | symbol, to: string): void {
  for (const target of [owner, owner.constructor]) {
    for (const key of Reflect.getMetadataKeys(target, from))
      Reflect.defineMetadata(key, Reflect.getMetadata(key, target, from), target, to);
  }
}

/**
 * Gives a function that adds the method for one route. Such a method takes the response as one more
 * parameter and runs the pipeline itself, which spares each request Nest's chain of interceptors.
 */
export function routeMethods(
  owner: object,
  key: string | symbol,
  original: object,
): (keys: string[]) => Method {
  const current = (): Method => Reflect.get(owner, key);
  const inherited = metadataOf(original, current);
  const { count: resIndex, answersByItself } = parametersOf(owner, key);
  Inject(MODULE_OPTIONS)(owner, OPTIONS_PROPERTY);
  Optional()(owner, OPTIONS_PROPERTY);

  return (keys) => {
    const method: Method = function (...args) {
      const res = args.splice(resIndex)[0] as NestResponse | undefined;
      const returned = current().apply(this, args);
      // A test may call it as it would any method.
      if (!res) return returned;
      const compiled = compiledMethod(method, this.constructor, this[OPTIONS_PROPERTY]);
      return andThen(returned, (router) => serve(compiled, router, res));
    };
    let name = [String(key), ...keys].join('_');
    while (Object.hasOwn(owner, name)) name += '_';
    Object.defineProperty(Object.setPrototypeOf(method, inherited), 'name', { value: name });
    Object.defineProperty(owner, name, { value: method, writable: true, configurable: true });
    copyParameters(owner, key, name);
    Res({ passthrough: !answersByItself })(owner, name, resIndex);
    return method;
  };
}
