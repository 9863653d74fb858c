/** The part of a request in which something is wrong. */
export type RequestPart = 'path' | 'query' | 'header' | 'body';

/** One thing that is wrong with a request. */
export interface RequestIssue {
  in: RequestPart;
  path: (string | number)[];
  message: string;
}

/** An RFC 9457 document, as Tenon sends it for routes with `errors: 'problem'`. */
export interface ProblemDetails {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors: RequestIssue[];
}

/** The statuses with which Tenon refuses a request to a route that it has matched. */
export type RefusalStatus = 400 | 413 | 415;

export const REFUSAL_STATUSES: readonly RefusalStatus[] = [400, 413, 415];

export const isRefusalStatus = (status: number): status is RefusalStatus =>
  REFUSAL_STATUSES.includes(status as RefusalStatus);

export const PROBLEM_MEDIA_TYPE = 'application/problem+json';
