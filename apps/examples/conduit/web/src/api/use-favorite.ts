import type { InfiniteData, Query, QueryClient } from '@tanstack/react-query';
import type { ArticlePage, ArticleSummary } from '../../../contract';
import { tsr } from './tsr';

type Favor = Pick<ArticleSummary, 'favorited' | 'favoritesCount'>;

export interface Favoriting {
  toggle(): void;
  isPending: boolean;
  error: unknown;
}

const favorOf = ({ favorited, favoritesCount }: Favor): Favor => ({ favorited, favoritesCount });

/** Changes one article wherever the cache has it: on its own page, and in every list. */
function showFavor(client: QueryClient, slug: string, favor: Favor): void {
  client.setQueryData(
    tsr.articles.get.queryKey({ params: { slug } }),
    (reply) => reply && { ...reply, body: { article: { ...reply.body.article, ...favor } } },
  );
  const patch = (article: ArticleSummary): ArticleSummary =>
    article.slug === slug ? { ...article, ...favor } : article;
  for (const queryKey of [tsr.articles.list.routeKey(), tsr.articles.feed.routeKey()]) {
    client.setQueriesData<InfiniteData<{ body: ArticlePage }>>(
      { queryKey },
      (list) =>
        list && {
          ...list,
          pages: list.pages.map((page) => ({
            ...page,
            body: { ...page.body, articles: page.body.articles.map(patch) },
          })),
        },
    );
  }
}

/** Shows the change at once, then the server's count, or the old state if the request fails. */
export function useFavorite(article: ArticleSummary): Favoriting {
  const client = tsr.useQueryClient();
  const { slug, favorited, favoritesCount } = article;
  const optimistic = {
    async onMutate(): Promise<Favor> {
      // A refetch that is under way would bring the old state back.
      await client.cancelQueries({
        queryKey: tsr.articles.queryKey(),
        predicate: ({ state }: Query) => state.data !== undefined,
      });
      const change = favorited ? -1 : 1;
      showFavor(client, slug, { favorited: !favorited, favoritesCount: favoritesCount + change });
      return favorOf(article);
    },
    onSuccess: ({ body }: { body: { article: Favor } }) =>
      showFavor(client, slug, favorOf(body.article)),
    onError: (_error: unknown, _args: unknown, before?: Favor) =>
      before && showFavor(client, slug, before),
  };
  const add = tsr.articles.favorite.useMutation(optimistic);
  const remove = tsr.articles.unfavorite.useMutation(optimistic);
  const { isPending, error } = add.submittedAt > remove.submittedAt ? add : remove;
  return {
    toggle: () => (favorited ? remove : add).mutate({ params: { slug } }),
    isPending,
    error,
  };
}
