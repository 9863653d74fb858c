import { createParamDecorator, type ExecutionContext, type PipeTransform } from '@nestjs/common';
import type { HandlerInput } from 'tenon-rest/adapter';
import { compiledMethodOf } from '../compiled-method';
import { handOver } from '../hand-over';
import { requestOf } from '../nest-request';
import { injectable, MODULE_OPTIONS, type TsRestOptions } from '../options';

/** Ends a run of the pipeline at its handler, as there is no reply to check yet. */
const VALIDATED = Symbol('validated');

class RequestPipe implements PipeTransform {
  constructor(private readonly moduleOptions?: TsRestOptions) {}

  transform(context: ExecutionContext): Promise<unknown> {
    const { endpoint } = compiledMethodOf(context, this.moduleOptions);
    const request = requestOf(context.getArgByIndex(1));
    return new Promise((resolve, reject) => {
      const takeParts = ({ params, query, body, headers }: HandlerInput): never => {
        resolve({ params, query, body, headers });
        throw VALIDATED;
      };
      // With no middleware to answer in its own way, `handOver` throws for every refusal.
      const refusal = endpoint.withHandler(takeParts).run(request);
      refusal.then((reply) => handOver(reply, request)).then(resolve, reject);
    });
  }
}
injectable(RequestPipe, MODULE_OPTIONS);

const contextParameter = createParamDecorator((_data, context: ExecutionContext) => context);

/** Validates the request, and gives its `params`, `query`, `body` and `headers`. */
export const TsRestRequest = (): ParameterDecorator => contextParameter(RequestPipe);

/** Another name for `@TsRestRequest()`. */
export const ApiDecorator: () => ParameterDecorator = TsRestRequest;
