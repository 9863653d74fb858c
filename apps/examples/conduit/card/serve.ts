import { setTimeout } from 'node:timers/promises';
import { cors } from 'tenon-rest/policies';
import {
  ContractError,
  implementContract,
  serveContracts,
  type ServedContracts,
} from 'tenon-rest/reactive/server';
import { answerErrors } from '../router/errors';
import { corsOptions } from '../router/policies';
import type { Services } from '../services';
import { ProfileCard } from './profile-card.contract';

export interface Cards {
  /** Implements `cardRoutes`, for any of Tenon's adapters. */
  router: ServedContracts<typeof ProfileCard>['router'];
  /** Sends a user's new count to every open card, on every process. */
  followersChanged(username: string): Promise<void>;
}

const tagOf = (username: string): string => `followers:${username}`;

export function serveCards({ profiles, store }: Services, delayMs = 0): Cards {
  const resolver = implementContract(ProfileCard, {
    async resolve({ username }) {
      if (delayMs) await setTimeout(delayMs, undefined, { ref: false });
      const followers = await profiles.countFollowers(username);
      if (followers !== undefined) return { followers };
      throw new ContractError(404, { errors: { profile: ['not found'] } });
    },
    // The count is the same for everyone, so all share one resolve and one value to fall back on.
    cache: { scope: () => 'everyone', tags: ({ username }) => [tagOf(username)] },
  });
  const { router, invalidate } = serveContracts([resolver], {
    use: [cors(corsOptions), answerErrors],
    store,
  });
  return { router, followersChanged: (username) => invalidate(tagOf(username)) };
}
