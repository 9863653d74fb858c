import type { WireError, WireFailures } from '../host';

/** ts-rest's 400 body with the first part that failed. */
export const firstFailureBody = (wire: WireFailures): WireError | null =>
  wire.pathParams ?? wire.headers ?? wire.query ?? wire.body;

/** ts-rest's 400 body with all four parts. */
export const combinedFailureBody = (wire: WireFailures): Record<string, WireError | null> => ({
  pathParameterErrors: wire.pathParams,
  headerErrors: wire.headers,
  queryParameterErrors: wire.query,
  bodyErrors: wire.body,
});

export const INVALID_REQUEST_MESSAGE = 'Request validation failed';

/** The combined body with a message, as ts-rest's serverless adapters send it. */
export const describedFailureBody = (wire: WireFailures): Record<string, unknown> => ({
  message: INVALID_REQUEST_MESSAGE,
  ...combinedFailureBody(wire),
});
