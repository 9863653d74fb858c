import { initContract } from 'tenon-rest';
import { z } from 'zod';
import { Errors, text } from './fields';
import { maybeSignedIn, signedIn } from './security';

export const Profile = z
  .object({
    username: z.string(),
    bio: z.string().nullable(),
    image: z.string().nullable(),
    following: z.boolean().describe('Whether the caller follows this user'),
  })
  .meta({ id: 'Profile' });
export type Profile = z.infer<typeof Profile>;

const ByUsername = z.object({ username: text(200) });
const ProfileResponse = z.object({ profile: Profile });

const c = initContract();

export const profiles = c.router(
  {
    get: {
      method: 'GET',
      path: '/profiles/:username',
      operationId: 'GetProfileByUsername',
      summary: 'Get a profile',
      security: maybeSignedIn,
      pathParams: ByUsername,
      responses: { 200: ProfileResponse },
    },
    follow: {
      method: 'POST',
      path: '/profiles/:username/follow',
      operationId: 'FollowUserByUsername',
      summary: 'Follow a user',
      pathParams: ByUsername,
      body: c.noBody(),
      responses: { 200: ProfileResponse },
    },
    unfollow: {
      method: 'DELETE',
      path: '/profiles/:username/follow',
      operationId: 'UnfollowUserByUsername',
      summary: 'Stop following a user',
      pathParams: ByUsername,
      responses: { 200: ProfileResponse },
    },
  },
  {
    tags: ['Profiles'],
    security: signedIn,
    commonResponses: { 404: Errors },
  },
);
