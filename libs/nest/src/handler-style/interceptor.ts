import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { mergeMap, type Observable } from 'rxjs';
import { compiledMethodOf } from '../compiled-method';
import { injectable, MODULE_OPTIONS, type TsRestOptions } from '../options';
import { serve } from './serve';

const MISSING =
  'Could not find app router or app route, ensure you are using the @TsRestHandler decorator on your method';

/** Runs the handler that a method returns. `@TsRestHandler` attaches it. */
export class TsRestHandlerInterceptor implements NestInterceptor {
  constructor(
    _reflector: Reflector,
    private readonly moduleOptions?: TsRestOptions,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const compiled = compiledMethodOf(context, this.moduleOptions, MISSING);
    return next
      .handle()
      .pipe(mergeMap(async (returned) => serve(compiled, returned, context.getArgByIndex(1))));
  }
}
injectable(TsRestHandlerInterceptor, Reflector, MODULE_OPTIONS);
