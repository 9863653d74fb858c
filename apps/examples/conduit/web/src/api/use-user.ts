import { skipToken } from '@tanstack/react-query';
import type { User } from '../../../contract';
import { useSession } from './session';
import { tsr } from './tsr';

/** The signed-in user, once the server has said who that is. */
export function useUser(): User | undefined {
  const { token } = useSession();
  const { data } = tsr.users.current.useQuery({
    queryData: token ? {} : skipToken,
    staleTime: 60_000,
  });
  return data?.body.user;
}
