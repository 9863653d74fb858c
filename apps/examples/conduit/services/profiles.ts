import { and, count, eq, sql, type SQL } from 'drizzle-orm';
import type { Profile } from '../contract';
import type { Database } from '../db/database';
import { follows, users } from '../db/schema';
import { notFound } from './conduit-error';
import type { Account, Viewer } from './users';

/** Whether the viewer follows the row of `users` that the query is on. */
export function isFollowedBy(viewer: Viewer): SQL<boolean> {
  if (!viewer) return sql`false`;
  const match = and(eq(follows.followerId, viewer.id), eq(follows.followedId, users.id));
  return sql`exists (select from ${follows} where ${match})`;
}

type ProfileColumns = Pick<typeof users, 'username' | 'bio' | 'image'> & {
  following: SQL<boolean>;
};

/** Selects a profile within any query that joins `users`, so that a list needs no query per row. */
export const profileColumns = (viewer: Viewer): ProfileColumns => ({
  username: users.username,
  bio: users.bio,
  image: users.image,
  following: isFollowedBy(viewer),
});

/** What users see of each other, and who follows whom. */
export class Profiles {
  constructor(private readonly db: Database) {}

  async get(viewer: Viewer, username: string): Promise<Profile> {
    return (await this.find(viewer, username)).profile;
  }

  async follow(follower: Account, username: string): Promise<Profile> {
    const { id, profile } = await this.find(follower, username);
    await this.db
      .insert(follows)
      .values({ followerId: follower.id, followedId: id })
      .onConflictDoNothing();
    return { ...profile, following: true };
  }

  async unfollow(follower: Account, username: string): Promise<Profile> {
    const { id, profile } = await this.find(follower, username);
    await this.db
      .delete(follows)
      .where(and(eq(follows.followerId, follower.id), eq(follows.followedId, id)));
    return { ...profile, following: false };
  }

  /** `undefined` if there is no such user. */
  async countFollowers(username: string): Promise<number | undefined> {
    const [row] = await this.db
      .select({ followers: count(follows.followerId) })
      .from(users)
      .leftJoin(follows, eq(follows.followedId, users.id))
      .where(eq(users.username, username))
      .groupBy(users.id);
    return row?.followers;
  }

  private async find(viewer: Viewer, username: string): Promise<{ id: string; profile: Profile }> {
    const [row] = await this.db
      .select({ id: users.id, profile: profileColumns(viewer) })
      .from(users)
      .where(eq(users.username, username));
    if (!row) throw notFound('profile');
    return row;
  }
}
