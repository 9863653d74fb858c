import { isRefusalStatus } from '../contract/problem';
import { responseKey } from '../contract/declared-response';
import type { AppRoute } from '../contract/route';
import type { ClientInferResponses, UndeclaredResponse } from '../types/responses';
import type {
  ErrorHttpStatusCode,
  HTTPStatusCode,
  SuccessfulHttpStatusCode,
} from '../types/status-codes';

/** True for an object with a numeric `status`. */
export const isAppRouteResponse = (
  value: unknown,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- no route says what it holds
): value is { status: HTTPStatusCode; body?: any } =>
  typeof value === 'object' && typeof (value as { status?: unknown } | null)?.status === 'number';

const hasStatusIn = (value: unknown, from: number, below: number): value is { status: number } =>
  isAppRouteResponse(value) && 'body' in value && value.status >= from && value.status < below;

const isDeclared = (route: AppRoute, status: number): boolean =>
  responseKey(route, status) !== undefined ||
  (route.errors === 'problem' && isRefusalStatus(status));

const isAllowed = (route: AppRoute | undefined, status: number): boolean =>
  !route?.strictStatusCodes || isDeclared(route, status);

/** True for a response. A route with `strictStatusCodes` must also declare its status. */
export const isResponse = <T extends AppRoute>(
  response: unknown,
  route?: T,
): response is ClientInferResponses<T> =>
  hasStatusIn(response, 200, 600) && isAllowed(route, response.status);

/** `isResponse`, for 2xx. */
export const isSuccessResponse = <T extends AppRoute>(
  response: unknown,
  route?: T,
): response is ClientInferResponses<T, SuccessfulHttpStatusCode> =>
  hasStatusIn(response, 200, 300) && isAllowed(route, response.status);

/** `isResponse`, for 300 and above. */
export const isErrorResponse = <T extends AppRoute>(
  response: unknown,
  route?: T,
): response is ClientInferResponses<T, ErrorHttpStatusCode> =>
  hasStatusIn(response, 300, 600) && isAllowed(route, response.status);

/** True for a response whose status the route does not declare. */
export const isUnknownResponse = <T extends AppRoute>(
  response: unknown,
  route: T,
): response is UndeclaredResponse<T, HTTPStatusCode> =>
  hasStatusIn(response, 200, 600) && !isDeclared(route, response.status);

/** `isUnknownResponse`, for 2xx. */
export const isUnknownSuccessResponse = <T extends AppRoute>(
  response: unknown,
  route: T,
): response is UndeclaredResponse<T, SuccessfulHttpStatusCode> =>
  hasStatusIn(response, 200, 300) && !isDeclared(route, response.status);

/** `isUnknownResponse`, for 300 and above. */
export const isUnknownErrorResponse = <T extends AppRoute>(
  response: unknown,
  route: T,
): response is UndeclaredResponse<T, ErrorHttpStatusCode> =>
  hasStatusIn(response, 300, 600) && !isDeclared(route, response.status);

/** Compiles only where every status has been handled, and throws if it is reached all the same. */
export function exhaustiveGuard<T extends { status: never }>(response: T): never {
  throw new Error(`Unreachable code: Response status is ${response.status}`);
}
