import type { ContractRouter } from '@tenon/core';
import type { Context } from 'aws-lambda';
import type { RouterImplementationOrFluentRouter } from '../compat/builder/router-builder';
import { createApp } from '../compat/serverless-app';
import { createTsr, type Tsr } from '../compat/tsr';
import type { RouterWithoutStreams, ServerlessHandlerOptions } from '../compat/types';
import { invocationOf, isV2, type ApiGatewayEvent } from './lambda-event';
import { toResult, type ApiGatewayResponse } from './lambda-result';

/** What handlers and middleware get from Lambda. */
export interface LambdaPlatformArgs {
  rawEvent: ApiGatewayEvent;
  lambdaContext: Context;
}

/** Helpers that type handlers for Lambda. */
export const tsr: Tsr<LambdaPlatformArgs> = /* @__PURE__ */ createTsr();

/** The options of `createLambdaHandler`. */
export type LambdaHandlerOptions<TExtension = {}> = ServerlessHandlerOptions<
  LambdaPlatformArgs,
  TExtension
>;

/** A Lambda function for API Gateway or a function URL. It refuses event streams at start-up. */
export function createLambdaHandler<T extends ContractRouter, TExtension = {}>(
  contract: T,
  router:
    | RouterImplementationOrFluentRouter<T, LambdaPlatformArgs, TExtension>
    | RouterWithoutStreams<T, LambdaPlatformArgs, TExtension>,
  options: LambdaHandlerOptions<TExtension> = {},
): (event: ApiGatewayEvent, context: Context) => Promise<ApiGatewayResponse> {
  const app = createApp(contract, router, options, 'a Lambda function behind API Gateway');
  return async (rawEvent, lambdaContext) => {
    const response = await app.handle(invocationOf(rawEvent, { rawEvent, lambdaContext }));
    return toResult(response, isV2(rawEvent));
  };
}
