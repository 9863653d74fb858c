export * from './index';
export type { ApiGatewayEvent } from './platforms/lambda-event';
export {
  createLambdaHandler,
  tsr,
  type LambdaHandlerOptions,
  type LambdaPlatformArgs,
} from './platforms/lambda-handler';
export type { ApiGatewayResponse } from './platforms/lambda-result';
