import { brand, messageOfBody } from '@tenon/core';

/** A reply that is not data. A resolver throws it to refuse, and the hooks give it as `error`. */
export class ContractError extends Error {
  override name = 'ContractError';

  constructor(
    readonly status: number,
    readonly body: unknown = { message: `The request failed with status ${status}` },
  ) {
    super(messageOfBody(body));
  }
}
brand(ContractError, 'ContractError');

/** Whether a status is the server's answer, which asking again would not change. */
export const isRefusal = (status: number): boolean =>
  status >= 400 && status < 500 && status !== 408 && status !== 429;
