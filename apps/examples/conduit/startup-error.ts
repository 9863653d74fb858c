/** A reason not to start that the operator can fix. It is printed as one line, with no stack. */
export class StartupError extends Error {
  override name = 'StartupError';
}

/** The `code` of a Node system error or a Postgres error. */
export const errorCode = (error: unknown): unknown => (error as { code?: unknown } | null)?.code;
