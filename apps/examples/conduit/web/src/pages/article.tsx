import type { ReactNode } from 'react';
import { tsr } from '../api/tsr';
import { useUser } from '../api/use-user';
import { Button } from '../components/button';
import { Byline } from '../components/byline';
import { Comments } from '../components/comments';
import { FavoriteButton } from '../components/favorite-button';
import { Prose } from '../components/prose';
import { Failure, Loading } from '../components/states';
import { Tags } from '../components/tags';
import { Link, navigate, useTitle } from '../navigation';
import { pathTo } from '../places';

function AuthorActions({ slug }: { slug: string }): ReactNode {
  const client = tsr.useQueryClient();
  const deletion = tsr.articles.delete.useMutation({
    onSuccess() {
      client.removeQueries({ queryKey: tsr.articles.queryKey() });
      navigate('/', { replace: true });
    },
  });
  function confirmDeletion(): void {
    if (confirm('Delete this article and its comments?')) deletion.mutate({ params: { slug } });
  }
  return (
    <>
      <Link className="button quiet" href={pathTo.editor(slug)}>
        Edit
      </Link>
      <Button
        className="quiet"
        aria-label="Delete article"
        busy={deletion.isPending}
        onClick={confirmDeletion}
      >
        Delete
      </Button>
      <Failure error={deletion.error} />
    </>
  );
}

export function ArticlePage({ slug }: { slug: string }): ReactNode {
  const user = useUser();
  const { data, error, refetch } = tsr.articles.get.useQuery({ queryData: { params: { slug } } });
  const article = data?.body.article;
  useTitle(article?.title);
  if (!article) {
    return (
      <div className="narrow">
        {error ? (
          <Failure error={error} retry={refetch} />
        ) : (
          <Loading what="the article" rows={2} />
        )}
      </div>
    );
  }
  return (
    <div className="narrow">
      <Failure error={error} retry={refetch} />
      <article className="story">
        <h1>{article.title}</h1>
        <p className="lead">{article.description}</p>
        <div className="row">
          <Byline {...article} />
          {user?.username === article.author.username && <AuthorActions slug={slug} />}
          <FavoriteButton article={article} />
        </div>
        <Prose text={article.body} />
        <Tags tags={article.tagList} />
      </article>
      <Comments slug={slug} />
    </div>
  );
}
