import type { Middleware } from 'tenon-rest/server';
import { needsToken } from '../contract';
import { ConduitError } from '../services/conduit-error';
import type { Account, Users, Viewer } from '../services/users';

/** What `authenticate` adds to every handler's `context`. */
export interface Caller {
  /** Whoever is asking, on a route that also works without a token. */
  viewer: Viewer;
  /** The signed-in user, on a route whose `security` requires one. */
  user(): Account;
}

const badToken = (message: string): ConduitError =>
  new ConduitError('unauthenticated', 'token', message);

async function identify(users: Users, authorization: unknown): Promise<Viewer> {
  if (!authorization) return undefined;
  const token = /^Token +(\S+)$/i.exec(String(authorization))?.[1];
  const account = token && (await users.findByToken(token));
  if (!account) throw badToken('is invalid');
  return account;
}

/** Enforces each route's `security`, before its request is read or validated. */
export const authenticate =
  (users: Users): Middleware<Caller> =>
  async ({ route, headers }, next) => {
    // A route with no `security` ignores the header, so that a stale token cannot block signing in.
    const viewer = route.security?.length
      ? await identify(users, headers.authorization)
      : undefined;
    const user = (): Account => {
      if (!viewer) throw badToken('is missing');
      return viewer;
    };
    if (needsToken(route)) user();
    return next({ viewer, user });
  };
