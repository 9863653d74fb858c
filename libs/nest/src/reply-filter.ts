import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { TsRestResponseError } from '@tenon/core';
import { compiledMethod } from './compiled-method';
import { ProblemException } from './exceptions';
import { settleInterceptors } from './interceptor-order';
import { NO_ROUTE } from './nest-host';
import { logger, requestOf, sendFromFilter } from './nest-request';
import { injectable, MODULE_OPTIONS, type TsRestOptions } from './options';
import { connectPlatform } from './platform/connect';
import { controllersWith } from './private-members';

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
    // A route is compiled as the controller of some module serves it, with that module's options.
    connectPlatform(adapterHost, (method, owner) => {
      for (const [controller, filter] of controllersWith(modules, ReplyFilter)) {
        if (controller.prototype === owner || controller.prototype instanceof owner.constructor)
          return compiledMethod(method, controller, filter?.moduleOptions).endpoint;
      }
      return compiledMethod(method, owner.constructor, undefined).endpoint;
    });
  }

  async catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const request = requestOf(host.getArgByIndex(1));
    const { endpoint = NO_ROUTE, res } = request;
    // It is too late for this reply, as when a stream has thrown it midway.
    if (res.headersSent && !res.writableEnded) return logger.error(error);
    if (request.sentStatus) return;
    await sendFromFilter(request, () =>
      error instanceof ProblemException ? error.reply : endpoint.answerError(error, request),
    );
  }
}
Catch(TsRestResponseError, ProblemException)(ReplyFilter);
injectable(ReplyFilter, HttpAdapterHost, ModulesContainer, MODULE_OPTIONS);
