import type { CallHandler, ExecutionContext, NestInterceptor } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { thrownReply, type RawReply } from '@tenon/server';
import { catchError, mergeMap, of, type Observable } from 'rxjs';
import { endpointOf } from '../endpoint';
import { handOver } from '../hand-over';
import { unwrapFile } from '../nest-host';
import { injectable, MODULE_OPTIONS, type TsRestOptions } from '../options';
import { platformOf, type NestResponse } from '../platform/platform';

/** Turns the `{ status, body }` that a method returns into the reply. `@TsRest` attaches it. */
export class TsRestInterceptor implements NestInterceptor {
  constructor(
    _reflector: Reflector,
    private readonly moduleOptions?: TsRestOptions,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const { pipeline } = endpointOf(context.getHandler(), context.getClass(), this.moduleOptions);
    const res = context.getArgByIndex<NestResponse>(1);
    return next.handle().pipe(
      catchError((error) => of(thrownReply(error))),
      mergeMap(async (result: RawReply | undefined) => {
        if (typeof result?.status !== 'number') return result;
        const request = platformOf(res).requestOf(res);
        request.hasReachedHandler = true;
        const reply = await pipeline.answer(unwrapFile(result, request), request);
        return handOver(reply, request, res);
      }),
    );
  }
}
injectable(TsRestInterceptor, Reflector, MODULE_OPTIONS);
