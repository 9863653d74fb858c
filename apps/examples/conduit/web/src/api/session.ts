import { useSyncExternalStore } from 'react';

export interface Session {
  token?: string;
  /** Whether the server has turned down the last token. */
  expired?: boolean;
}

const TOKEN_KEY = 'conduit.v1.token';
const listeners = new Set<() => void>();
const stored = (): Session => ({ token: localStorage.getItem(TOKEN_KEY) ?? undefined });

let session = stored();

function change(next: Session): void {
  session = next;
  if (next.token) localStorage.setItem(TOKEN_KEY, next.token);
  else localStorage.removeItem(TOKEN_KEY);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

// Other tabs sign in and out too.
addEventListener('storage', () => {
  if (stored().token !== session.token) change(stored());
});

export const useSession = (): Session => useSyncExternalStore(subscribe, () => session);

export const currentToken = (): string | undefined => session.token;

export const signIn = (token: string): void => change({ token });

export const signOut = (): void => change({});

/** Drops a token that the server has refused, unless another has already taken its place. */
export function expire(token: string): void {
  if (token === session.token) change({ expired: true });
}
