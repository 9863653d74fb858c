import {
  isUnknownErrorResponse,
  type AppRoute,
  type ErrorHttpStatusCode,
  type RefusalStatus,
  type UndeclaredResponse,
} from '@tenon/core';

/** With `errors: 'problem'`, Tenon's own refusals count as declared. */
type Unrefused<TRoute> = TRoute extends { errors: 'problem' }
  ? Exclude<ErrorHttpStatusCode, RefusalStatus>
  : ErrorHttpStatusCode;

/** Whether a call threw, as on a network failure, rather than got a response. */
export const isFetchError = (error: unknown): error is Error =>
  // An abort is a `DOMException`, and `fetch` may belong to another realm, as it does under Jest.
  error instanceof Error || /Error|DOMException/.test(Object.prototype.toString.call(error));

/** Whether an error is anything but a response that the route declares. */
export const isNotKnownResponseError = <TRoute extends AppRoute>(
  error: unknown,
  route: TRoute,
): error is Error | UndeclaredResponse<TRoute, Unrefused<TRoute>> =>
  isFetchError(error) || isUnknownErrorResponse(error, route);
