import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { TsRestResponseError } from '@tenon/core';
import { encodeThrown, type EncodedReply } from '@tenon/server';
import { endpointOf, type Endpoint } from './endpoint';
import { ProblemException } from './exceptions';
import { settleInterceptors } from './interceptor-order';
import type { Declaration } from './metadata';
import { logger } from './nest-host';
import { injectable, MODULE_OPTIONS, type TsRestOptions } from './options';
import { connectPlatform } from './platform/connect';
import { platformOf, type NestResponse } from './platform/platform';

/** A route as the controller of some module serves it, with that module's options. */
function findEndpoint(
  modules: ModulesContainer,
  handler: object,
  { owner }: Declaration,
): Endpoint {
  for (const module of modules.values()) {
    for (const { metatype } of module.controllers.values()) {
      if (metatype?.prototype !== owner && !(metatype?.prototype instanceof owner.constructor))
        continue;
      const filter = module.injectables.get(ReplyFilter)?.instance as ReplyFilter | undefined;
      return endpointOf(handler, metatype!, filter?.moduleOptions);
    }
  }
  return endpointOf(handler, owner.constructor, undefined);
}

/**
 * Answers a `TsRestResponseError` from a guard, an interceptor or a controller's method. Nest makes one
 * for each module with such routes, before it registers any, which is when Tenon joins the platform.
 */
export class ReplyFilter implements ExceptionFilter {
  constructor(
    adapterHost: HttpAdapterHost,
    modules: ModulesContainer,
    readonly moduleOptions?: TsRestOptions,
  ) {
    settleInterceptors();
    connectPlatform(adapterHost, (handler, declared) => findEndpoint(modules, handler, declared));
  }

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const res = host.getArgByIndex<NestResponse>(1);
    const platform = platformOf(res);
    const request = platform.requestOf(res);
    if (request.sentStatus) return;
    try {
      const reply: EncodedReply =
        error instanceof ProblemException
          ? error.reply
          : (request.pipeline?.answerError(error, request) ??
            encodeThrown(error, request.method, request.url));
      await platform.send(res, reply);
    } catch (failure) {
      // Nothing catches what a filter throws.
      logger.error(failure);
      request.res.destroy();
    }
  }
}
Catch(TsRestResponseError, ProblemException)(ReplyFilter);
injectable(ReplyFilter, HttpAdapterHost, ModulesContainer, MODULE_OPTIONS);
