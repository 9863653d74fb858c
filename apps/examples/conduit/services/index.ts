import { memoryStore, type Store } from 'tenon-rest/policies';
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
  /** The short-lived state that Conduit's processes share. */
  store: Store;
}

export const createServices = (
  db: Database,
  signingKey: Uint8Array,
  store: Store = memoryStore(),
): Services => ({
  users: new Users(db, new Tokens(signingKey)),
  profiles: new Profiles(db),
  articles: new Articles(db),
  comments: new Comments(db, store),
  store,
});
