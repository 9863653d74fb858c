/** Whether an error says only that the client has left. A deadline on the request's signal is not that. */
export function isDeparture(error: unknown, { aborted, reason }: AbortSignal): boolean {
  if (!aborted || reason?.name === 'TimeoutError') return false;
  const { name, code, message } = Object(error) as Record<string, unknown>;
  // The last is how Node fails the body of a request that has been cut off.
  return (
    error === reason || name === 'AbortError' || (code === 'ECONNRESET' && message === 'aborted')
  );
}
