import type { ReactNode } from 'react';
import { explain } from '../api/errors';

export function Loading({ what, rows = 1 }: { what: string; rows?: number }): ReactNode {
  return (
    <div role="status">
      <span className="unseen">Loading {what}</span>
      {Array.from({ length: rows }, (_, row) => (
        <div key={row} className="skeleton" />
      ))}
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

/** Says, beside a button, why its change was refused, if it was. */
export function NotSaved({ error }: { error: unknown }): ReactNode {
  if (!error) return null;
  return (
    <p className="fault" role="alert">
      Not saved. {explain(error)}
    </p>
  );
}

/** Says why something failed, if it did, and offers `retry` unless the thing does not exist. */
export function Failure({ error, retry }: { error: unknown; retry?: () => unknown }): ReactNode {
  if (!error) return null;
  const isMissing = (error as { status?: number }).status === 404;
  return (
    <div className="failure" role="alert">
      <p>{explain(error)}</p>
      {retry && !isMissing && (
        <button className="button" onClick={() => retry()}>
          Try again
        </button>
      )}
    </div>
  );
}
