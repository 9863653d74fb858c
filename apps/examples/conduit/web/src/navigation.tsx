import {
  useEffect,
  useSyncExternalStore,
  type ComponentProps,
  type MouseEvent,
  type ReactNode,
} from 'react';
import { matchPlace } from './places';

let beforeSignIn = '/';

function subscribe(listener: () => void): () => void {
  addEventListener('popstate', listener);
  return () => removeEventListener('popstate', listener);
}

export const usePath = (): string => useSyncExternalStore(subscribe, () => location.pathname);

/** The page to go back to after signing in. */
export const returnPath = (): string => beforeSignIn;

export function navigate(path: string, { replace = false } = {}): void {
  const page = matchPlace(location.pathname)?.page;
  if (page !== 'login' && page !== 'register') beforeSignIn = location.pathname;
  history[replace || path === location.pathname ? 'replaceState' : 'pushState'](null, '', path);
  dispatchEvent(new PopStateEvent('popstate'));
  scrollTo(0, 0);
}

export function Link({ href, ...props }: ComponentProps<'a'> & { href: string }): ReactNode {
  function follow(event: MouseEvent): void {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(href);
  }
  return <a href={href} onClick={follow} {...props} />;
}

/** A link that marks itself while its page is the one shown. */
export function NavLink(props: ComponentProps<typeof Link>): ReactNode {
  return <Link aria-current={usePath() === props.href ? 'page' : undefined} {...props} />;
}

export function Redirect({ to }: { to: string }): ReactNode {
  useEffect(() => navigate(to, { replace: true }), [to]);
  return null;
}

export function useTitle(title: string | undefined): void {
  useEffect(() => {
    document.title = title ? `${title} · Conduit` : 'Conduit';
  }, [title]);
}
