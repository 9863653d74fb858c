import type { ReactNode } from 'react';
import { tsr } from '../api/tsr';
import { useUser } from '../api/use-user';
import { ArticleList } from '../components/article-list';
import { Avatar } from '../components/byline';
import { FollowButton } from '../components/follow-button';
import { Followers } from '../components/profile-card';
import { Failure, Loading } from '../components/states';
import { NavLink, useTitle } from '../navigation';
import { pathTo } from '../places';

export function ProfilePage({
  username,
  favorites,
}: {
  username: string;
  favorites: boolean;
}): ReactNode {
  useTitle(username);
  const isMe = useUser()?.username === username;
  const { data, error, refetch } = tsr.profiles.get.useQuery({
    queryData: { params: { username } },
  });
  const profile = data?.body.profile;
  if (!profile) {
    return (
      <div className="narrow">
        {error ? <Failure error={error} retry={refetch} /> : <Loading what="the profile" />}
      </div>
    );
  }
  return (
    <div className="narrow">
      <header className="row profile">
        <Avatar username={username} />
        <div>
          <h1>{username}</h1>
          {profile.bio && <p className="hint">{profile.bio}</p>}
          <Followers username={username} />
        </div>
        {!isMe && <FollowButton profile={profile} />}
      </header>
      <nav className="tabs" aria-label="Articles">
        <NavLink href={pathTo.profile(username)}>Articles</NavLink>
        <NavLink href={pathTo.favorites(username)}>Favorites</NavLink>
      </nav>
      {favorites ? (
        <ArticleList favorited={username} empty="No favorites yet." />
      ) : (
        <ArticleList author={username} empty="No articles yet." />
      )}
    </div>
  );
}
