import type { ReactNode } from 'react';
import { signOut, useSession } from '../api/session';
import { useUser } from '../api/use-user';
import { discardDrafts } from '../drafts';
import { Link, navigate, NavLink } from '../navigation';
import { pathTo } from '../places';
import { Avatar } from './byline';

function leave(): void {
  discardDrafts();
  navigate('/');
  signOut();
}

export function Header(): ReactNode {
  const { token } = useSession();
  const user = useUser();
  return (
    <header className="site-header">
      <nav className="wrap" aria-label="Site">
        <Link className="brand" href="/">
          Conduit
        </Link>
        {token ? (
          <>
            <NavLink className="button primary" href="/editor">
              Write
            </NavLink>
            <button className="button quiet" onClick={leave}>
              Sign out
            </button>
            {user && (
              <NavLink
                className="me"
                href={pathTo.profile(user.username)}
                aria-label={`Your profile, ${user.username}`}
              >
                <Avatar username={user.username} />
              </NavLink>
            )}
          </>
        ) : (
          <>
            <NavLink className="button quiet" href="/login">
              Sign in
            </NavLink>
            <NavLink className="button primary" href="/register">
              Register
            </NavLink>
          </>
        )}
      </nav>
    </header>
  );
}
