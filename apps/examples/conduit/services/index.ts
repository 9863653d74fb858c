import type { Database } from '../db/database';
import { Articles } from './articles';
import { Comments } from './comments';
import { Profiles } from './profiles';
import { Tokens } from './tokens';
import { Users } from './users';

/** Conduit's rules and queries, with no HTTP in them. */
export interface Services {
  users: Users;
  profiles: Profiles;
  articles: Articles;
  comments: Comments;
}

export const createServices = (db: Database, signingKey: Uint8Array): Services => ({
  users: new Users(db, new Tokens(signingKey)),
  profiles: new Profiles(db),
  articles: new Articles(db),
  comments: new Comments(db),
});
