import { brand, type StandardSchemaV1 } from '@tenon/schema';

/** One thing that is wrong with a message or a connection's request. */
type MessageIssue = StandardSchemaV1.Issue;

/** A message that broke the contract or could not be sent, or a refused connection. */
export class SocketError extends Error {
  override name = 'SocketError';
  /** The message's event name, if the error is about one. */
  readonly event: string | undefined;
  readonly issues: readonly MessageIssue[];
  /** The HTTP status, if the server refused the connection. */
  readonly status: number | undefined;

  constructor(
    message: string,
    details: { event?: string; issues?: readonly MessageIssue[]; status?: number } = {},
  ) {
    super(message);
    this.event = details.event;
    this.issues = details.issues ?? [];
    this.status = details.status;
  }
}
brand(SocketError, 'SocketError');
