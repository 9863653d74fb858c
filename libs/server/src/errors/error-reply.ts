import {
  PROBLEM_MEDIA_TYPE,
  type AppRoute,
  type ProblemDetails,
  type RequestIssue,
} from '@tenon/core';
import type { Reply } from '../reply/reply';

const TITLES: Record<number, string> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  409: 'Conflict',
  410: 'Gone',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  428: 'Precondition Required',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
};

type ErrorStyle = Pick<AppRoute, 'errors'>;

/** An error that Tenon raises: an RFC 9457 document if the route asks for one, else `{ message }`. */
export function errorReply(
  route: ErrorStyle,
  status: number,
  detail: string,
  errors: RequestIssue[] = [],
): Reply {
  if (route.errors !== 'problem') {
    return { status, headers: { 'content-type': 'application/json' }, body: { message: detail } };
  }
  const body: ProblemDetails = {
    type: 'about:blank',
    title: TITLES[status] ?? 'Error',
    status,
    detail,
    errors,
  };
  return { status, headers: { 'content-type': PROBLEM_MEDIA_TYPE }, body };
}

/** The 500 that reveals nothing. */
export const serverErrorReply = (route: ErrorStyle): Reply =>
  errorReply(route, 500, 'Server Error');
