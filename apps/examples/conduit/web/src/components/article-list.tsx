import type { InfiniteData, UseInfiniteQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { ArticlePage, ArticleQuery, ArticleSummary } from '../../../contract';
import { tsr } from '../api/tsr';
import { Link } from '../navigation';
import { pathTo } from '../places';
import { Button } from './button';
import { Byline } from './byline';
import { FavoriteButton } from './favorite-button';
import { Empty, Failure, Loading } from './states';
import { Tags } from './tags';

type Reply = { body: ArticlePage };
type Filter = Pick<ArticleQuery, 'tag' | 'author' | 'favorited'>;

const PAGE_SIZE = 10;

const paging = {
  initialPageParam: 0,
  getNextPageParam: (last: Reply, _all: Reply[], offset: number): number | undefined =>
    offset + PAGE_SIZE < last.body.articlesCount ? offset + PAGE_SIZE : undefined,
};

function Preview({ article }: { article: ArticleSummary }): ReactNode {
  return (
    <article className="preview">
      <Byline {...article} />
      <h2>
        <Link href={pathTo.article(article.slug)}>{article.title}</Link>
      </h2>
      <p>{article.description}</p>
      <div className="row">
        <Tags tags={article.tagList} />
        <FavoriteButton article={article} />
      </div>
    </article>
  );
}

function Pages({
  list,
  empty,
}: {
  list: UseInfiniteQueryResult<InfiniteData<Reply, unknown>, unknown>;
  empty: string;
}): ReactNode {
  const { data, error, refetch, fetchNextPage, hasNextPage, isFetchingNextPage } = list;
  if (!data)
    return error ? <Failure error={error} retry={refetch} /> : <Loading what="articles" rows={3} />;
  // An article that is published between two pages pushes another onto both.
  const articles = new Map(
    data.pages.flatMap(({ body }) => body.articles.map((article) => [article.slug, article])),
  );
  return (
    <>
      {!articles.size && <Empty>{empty}</Empty>}
      {[...articles].map(([slug, article]) => (
        <Preview key={slug} article={article} />
      ))}
      <Failure error={error} retry={list.isFetchNextPageError ? fetchNextPage : refetch} />
      {hasNextPage && (
        <Button className="more" busy={isFetchingNextPage} onClick={() => fetchNextPage()}>
          {isFetchingNextPage ? 'Loading…' : 'Load more'}
        </Button>
      )}
    </>
  );
}

export function ArticleList({ empty, ...filter }: Filter & { empty: string }): ReactNode {
  const list = tsr.articles.list.useInfiniteQuery({
    ...paging,
    queryData: ({ pageParam }) => ({ query: { ...filter, limit: PAGE_SIZE, offset: pageParam } }),
  });
  return <Pages list={list} empty={empty} />;
}

export function FollowedArticles(): ReactNode {
  const list = tsr.articles.feed.useInfiniteQuery({
    ...paging,
    queryData: ({ pageParam }) => ({ query: { limit: PAGE_SIZE, offset: pageParam } }),
  });
  return <Pages list={list} empty="Follow an author, and their articles will appear here." />;
}
