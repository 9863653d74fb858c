/** A host learns that a connection was reset a moment after it can no longer name the peer. */
const GRACE_MS = 200;

/** Whether the client has gone, or goes within a moment. */
export function hasLeft(signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    const answer = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', answer);
      resolve(signal.aborted);
    };
    const timer = setTimeout(answer, signal.aborted ? 0 : GRACE_MS);
    signal.addEventListener('abort', answer);
  });
}
