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

  /** The 400 for a body whose sender has gone. */
  static bodyEndedEarly(): Refusal {
    return new Refusal(400, 'body', 'The request body ended early');
  }

  /** The 413 for a body that is over its limit. */
  static bodyTooLarge(limit: number): Refusal {
    return new Refusal(413, 'body', `The request body is larger than ${limit} bytes`);
  }
}
brand(Refusal, 'Refusal');
