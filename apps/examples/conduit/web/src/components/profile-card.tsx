import type { ReactNode } from 'react';
import { useContract } from 'tenon-rest/reactive/react';
import { ProfileCard } from '../../../card/profile-card.contract';

/** The follower count. Nothing here subscribes or refetches: the contract says what stays fresh. */
export function Followers({ username }: { username: string }): ReactNode {
  const { data, loading, error, contractStatus } = useContract(ProfileCard, {
    params: { username },
  });
  if (loading) return <p className="hint">Counting followers…</p>;
  if (error) return <p className="hint">Followers cannot be counted just now.</p>;
  return (
    <p className="hint" aria-live="polite">
      <span>{data.label}</span>
      {contractStatus.latency === 'degraded' && (
        <span> (the server is slow, so this may be behind)</span>
      )}
    </p>
  );
}
