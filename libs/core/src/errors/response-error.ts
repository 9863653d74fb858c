import { brand } from '@tenon/schema';
import type { AppRoute, ContractRouter, FlattenAppRouter } from '../contract/route';
import type { ResponseInput, ServerInferResponses } from '../types/responses';
import type { HTTPStatusCode } from '../types/status-codes';
import type { CommonAndEqual } from '../types/utilities';

type RepliesOf<TResponses> = {
  [S in keyof TResponses]: { status: S; body: ResponseInput<TResponses[S]> };
}[keyof TResponses];

type ThrowableReply<T extends AppRoute | ContractRouter> = T extends AppRoute
  ? ServerInferResponses<T>
  : RepliesOf<CommonAndEqual<FlattenAppRouter<T>['responses']>>;

/** The message of an error that carries a reply's body. */
export function messageOfBody(body: unknown): string {
  const message = typeof body === 'string' ? body : (body as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : 'Error';
}

/** Throw it from a handler or middleware to answer with one of the contract's responses. */
export class TsRestResponseError<T extends AppRoute | ContractRouter> extends Error {
  statusCode: HTTPStatusCode;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a caught error has no known route
  body: any;
  declare headers?: object;
  declare contentType?: string;

  constructor(route: T, response: ThrowableReply<T> & { headers?: object });
  // `ConstructorParameters` reads the last overload, and gives the plain replies.
  constructor(route: T, response: ThrowableReply<T>);
  constructor(_route: T, response: unknown) {
    const { status, body, headers, contentType } = response as Record<string, unknown>;
    super(messageOfBody(body));
    this.name = this.constructor.name;
    this.statusCode = status as HTTPStatusCode;
    this.body = body;
    if (headers) this.headers = headers;
    if (contentType) this.contentType = contentType as string;
  }
}
brand(TsRestResponseError, 'TsRestResponseError');
