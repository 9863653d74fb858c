/** The 2xx statuses. */
export type SuccessfulHttpStatusCode = 200 | 201 | 202 | 203 | 204 | 205 | 206 | 207;

// prettier-ignore
export type ClientErrorStatus =
  | 400 | 401 | 402 | 403 | 404 | 405 | 406 | 407 | 408 | 409 | 410 | 411 | 412 | 413 | 414
  | 415 | 416 | 417 | 418 | 419 | 420 | 421 | 422 | 423 | 424 | 428 | 429 | 431 | 451;

export type ServerErrorStatus = 500 | 501 | 502 | 503 | 504 | 505 | 507 | 511;

/** Every status that is not 2xx, with 1xx and 3xx among them. */
// prettier-ignore
export type ErrorHttpStatusCode =
  | 100 | 101 | 102 | 300 | 301 | 302 | 303 | 304 | 305 | 307 | 308
  | ClientErrorStatus
  | ServerErrorStatus;

/** The common statuses. A route may declare others too. */
export type HTTPStatusCode = SuccessfulHttpStatusCode | ErrorHttpStatusCode;
