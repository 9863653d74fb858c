export { tracedApi, type TracedApiOptions, type TracedCallOptions } from './otel/traced-api';
export { tracing, type TracingOptions } from './otel/tracing';
