import { brand } from '@tenon/schema';

/** Thrown by a client with `throwOnUnknownStatus` for a status that the route does not declare. */
export class UnknownStatusError extends Error {
  declare readonly response: { status: number; body: unknown };

  constructor(response: { status: number; body: unknown }, knownStatuses: string[]) {
    super(
      `Server returned unexpected response. Expected one of: ${knownStatuses} got: ${response.status}`,
    );
    this.response = response;
  }
}
brand(UnknownStatusError, 'StatusError');
