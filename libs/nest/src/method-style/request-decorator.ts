import { createParamDecorator, type ExecutionContext, type PipeTransform } from '@nestjs/common';
import type { HandlerInput } from '@tenon/server';
import { endpointOf } from '../endpoint';
import { handOver } from '../hand-over';
import { injectable, MODULE_OPTIONS, type TsRestOptions } from '../options';
import { platformOf, type NestResponse } from '../platform/platform';

class RequestPipe implements PipeTransform {
  constructor(private readonly moduleOptions?: TsRestOptions) {}

  async transform(context: ExecutionContext): Promise<unknown> {
    const { requestPipeline } = endpointOf(
      context.getHandler(),
      context.getClass(),
      this.moduleOptions,
    );
    const res = context.getArgByIndex<NestResponse>(1);
    const request = platformOf(res).requestOf(res);
    let parts: object | undefined;
    const keep = ({ params, query, body, headers }: HandlerInput): object => {
      parts = { params, query, body, headers };
      return { status: 204 };
    };
    const refusal = await requestPipeline().run(request, { handler: keep, middleware: [] });
    // With no middleware to answer in its own way, `handOver` throws for every refusal.
    return parts ?? handOver(refusal, request, res);
  }
}
injectable(RequestPipe, MODULE_OPTIONS);

const contextParameter = createParamDecorator((_data, context: ExecutionContext) => context);

/** Validates the request, and gives its `params`, `query`, `body` and `headers`. */
export const TsRestRequest = (): ParameterDecorator => contextParameter(RequestPipe);

/** Another name for `@TsRestRequest()`. */
export const ApiDecorator: () => ParameterDecorator = TsRestRequest;
