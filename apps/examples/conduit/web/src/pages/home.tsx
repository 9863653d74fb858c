import type { ReactNode } from 'react';
import { useSession } from '../api/session';
import { ArticleList, FollowedArticles } from '../components/article-list';
import { PopularTags } from '../components/tags';
import { NavLink, useTitle } from '../navigation';
import { pathTo } from '../places';

export function HomePage({ tag, following }: { tag?: string; following?: boolean }): ReactNode {
  const { token } = useSession();
  useTitle(tag ? `#${tag}` : following ? 'Following' : undefined);
  return (
    <>
      <header className="hero">
        <h1>
          Ideas worth <em>passing on.</em>
        </h1>
        <p>Read what others have learned, and add what you know.</p>
      </header>
      <div className="columns">
        <div>
          <nav className="tabs" aria-label="Feeds">
            <NavLink href="/">Latest</NavLink>
            {token && <NavLink href="/following">Following</NavLink>}
            {tag && (
              <NavLink href={pathTo.tag(tag)} aria-current="page">
                #{tag}
              </NavLink>
            )}
          </nav>
          {following ? (
            <FollowedArticles />
          ) : (
            <ArticleList
              tag={tag}
              empty={tag ? 'No articles have this tag.' : 'No articles yet.'}
            />
          )}
        </div>
        <aside className="card" aria-labelledby="popular-tags">
          <h2 id="popular-tags">Popular tags</h2>
          <PopularTags />
        </aside>
      </div>
    </>
  );
}
