import { useEffect, useRef, type ReactNode } from 'react';
import { useSession } from './api/session';
import { Header } from './components/header';
import { Empty } from './components/states';
import { Redirect, returnPath, usePath } from './navigation';
import { ArticlePage } from './pages/article';
import { EditorPage } from './pages/editor';
import { HomePage } from './pages/home';
import { ProfilePage } from './pages/profile';
import { RegisterPage, SignInPage } from './pages/sign-in';
import { matchPlace } from './places';

function Page({ path }: { path: string }): ReactNode {
  const { token } = useSession();
  const place = matchPlace(path);
  switch (place?.page) {
    case 'home':
      return <HomePage />;
    case 'tag':
      return <HomePage tag={place.subject} />;
    case 'following':
      return token ? <HomePage following /> : <Redirect to="/login" />;
    case 'login':
      return token ? <Redirect to={returnPath()} /> : <SignInPage />;
    case 'register':
      return token ? <Redirect to={returnPath()} /> : <RegisterPage />;
    case 'editor':
      return token ? <EditorPage key={path} slug={place.subject} /> : <Redirect to="/login" />;
    case 'article':
      return <ArticlePage key={path} slug={place.subject} />;
    case 'profile':
    case 'favorites':
      return (
        <ProfilePage
          key={place.subject}
          username={place.subject}
          favorites={place.page === 'favorites'}
        />
      );
    case undefined:
      return <Empty>There is no such page.</Empty>;
  }
}

export function App(): ReactNode {
  const path = usePath();
  const { expired } = useSession();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(path);

  // No page loads, so the keyboard and screen readers must be taken to the new content.
  useEffect(() => {
    const isInside = main.current?.contains(document.activeElement);
    if (shown.current !== path && !isInside) main.current?.focus({ preventScroll: true });
    shown.current = path;
  }, [path]);

  return (
    <>
      <a className="skip button primary" href="#main">
        Skip to content
      </a>
      <Header />
      {expired && (
        <p className="banner" role="alert">
          Your session has ended. Sign in again to carry on.
        </p>
      )}
      <main id="main" className="wrap" ref={main} tabIndex={-1}>
        <Page path={path} />
      </main>
      <footer className="wrap site-footer">
        <span>An example application, built with Tenon.</span>
        <a href="/docs">API docs</a>
      </footer>
    </>
  );
}
