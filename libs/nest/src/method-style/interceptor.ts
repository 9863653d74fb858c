import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { catchError, mergeMap, of, type Observable } from 'rxjs';
import { compiledMethodOf } from '../compiled-method';
import { handOver } from '../hand-over';
import { thrownResult, unwrapFile, type Result } from '../nest-host';
import { requestOf } from '../nest-request';
import { injectable, MODULE_OPTIONS, type TsRestOptions } from '../options';

/** Turns the `{ status, body }` that a method returns into the reply. `@TsRest` attaches it. */
export class TsRestInterceptor implements NestInterceptor {
  constructor(
    _reflector: Reflector,
    private readonly moduleOptions?: TsRestOptions,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { endpoint } = compiledMethodOf(context, this.moduleOptions);
    return next.handle().pipe(
      catchError((error) => of(thrownResult(error))),
      mergeMap(async (result: Result) => {
        if (typeof result?.status !== 'number') return result;
        const request = requestOf(context.getArgByIndex(1));
        request.hasReachedHandler = true;
        return handOver(await endpoint.answer(unwrapFile(result, request), request), request);
      }),
    );
  }
}
injectable(TsRestInterceptor, Reflector, MODULE_OPTIONS);
