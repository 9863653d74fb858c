import { messageOf } from '../tool-error';

interface SystemError extends NodeJS.ErrnoException {
  errors?: SystemError[];
}

/** `fetch` keeps the reason in `cause`, in a list if it has tried several addresses. */
export function causeOf(error: unknown): SystemError {
  const cause = ((error as Error).cause ?? error) as SystemError;
  return cause.errors?.[0] ?? cause;
}

export const reasonOf = (error: unknown): string => messageOf(causeOf(error));
