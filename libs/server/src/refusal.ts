import type { RefusalStatus, RequestPart } from '@tenon/core';
import { brand } from '@tenon/schema';

/** A request that cannot be read. The message goes to the caller, so it names the cause only. */
export class Refusal extends Error {
  override name = 'Refusal';

  constructor(
    readonly status: RefusalStatus,
    readonly part: RequestPart,
    message: string,
  ) {
    super(message);
  }
}
brand(Refusal, 'Refusal');

export const bodyEndedEarly = (): Refusal =>
  new Refusal(400, 'body', 'The request body ended early');

export const bodyTooLarge = (limit: number): Refusal =>
  new Refusal(413, 'body', `The request body is larger than ${limit} bytes`);
