import type { ReactNode } from 'react';
import type { Profile } from '../../../contract';
import { useSession } from '../api/session';
import { tsr } from '../api/tsr';
import { navigate } from '../navigation';
import { Button } from './button';
import { NotSaved } from './states';

export function FollowButton({
  profile: { username, following },
}: {
  profile: Profile;
}): ReactNode {
  const { token } = useSession();
  const client = tsr.useQueryClient();
  const args = { params: { username } };
  const onSuccess = (): Promise<void> => {
    client.removeQueries({ queryKey: tsr.articles.feed.routeKey() });
    return client.invalidateQueries({ queryKey: tsr.profiles.get.queryKey(args) });
  };
  const follow = tsr.profiles.follow.useMutation({ onSuccess });
  const unfollow = tsr.profiles.unfollow.useMutation({ onSuccess });
  const change = following ? unfollow : follow;
  return (
    <>
      <Button
        className={following ? '' : 'primary'}
        busy={follow.isPending || unfollow.isPending}
        onClick={() => (token ? change.mutate(args) : navigate('/login'))}
      >
        {following ? 'Unfollow' : 'Follow'}
      </Button>
      <NotSaved error={change.error} />
    </>
  );
}
