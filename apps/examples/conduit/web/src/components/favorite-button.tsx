import type { ReactNode } from 'react';
import type { ArticleSummary } from '../../../contract';
import { useSession } from '../api/session';
import { useFavorite } from '../api/use-favorite';
import { navigate } from '../navigation';
import { Button } from './button';
import { NotSaved } from './states';

export function FavoriteButton({ article }: { article: ArticleSummary }): ReactNode {
  const { token } = useSession();
  const { toggle, isPending, error } = useFavorite(article);
  return (
    <>
      <Button
        className="favorite"
        busy={isPending}
        aria-pressed={article.favorited}
        onClick={token ? toggle : () => navigate('/login')}
      >
        <svg viewBox="0 0 24 24" aria-hidden>
          <path d="M12 20 4.6 12.6a4.8 4.8 0 0 1 7.4-6 4.8 4.8 0 0 1 7.4 6Z" />
        </svg>
        <span className="unseen">Favorite </span>
        {article.favoritesCount}
      </Button>
      <NotSaved error={error} />
    </>
  );
}
