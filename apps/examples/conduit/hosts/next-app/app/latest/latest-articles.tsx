'use client';

import type { ReactNode } from 'react';
import { Empty, Failure, Loading } from '../../../../web/src/components/states';
import { pathTo } from '../../../../web/src/places';
import { tsr } from '../providers';

export function LatestArticles({ query }: { query: { limit: number } }): ReactNode {
  const { data, error, isPending, refetch } = tsr.articles.list.useQuery({ queryData: { query } });
  return (
    <main className="wrap narrow">
      <div className="row">
        <h1>Latest articles</h1>
        <button className="button" onClick={() => refetch()}>
          Refresh
        </button>
      </div>
      {isPending && <Loading what="articles" rows={3} />}
      <Failure error={error} />
      {data?.body.articlesCount === 0 && <Empty>No articles yet.</Empty>}
      {data?.body.articles.map(({ slug, title, description }) => (
        <article key={slug} className="preview">
          <h2>
            <a href={pathTo.article(slug)}>{title}</a>
          </h2>
          <p>{description}</p>
        </article>
      ))}
    </main>
  );
}
