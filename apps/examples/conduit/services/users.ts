import { eq, sql } from 'drizzle-orm';
import type { LoginUser, NewUser, UpdateUser, User } from '../contract';
import { brokenConstraint, type Database } from '../db/database';
import { users } from '../db/schema';
import { ConduitError } from './conduit-error';
import { hashPassword, verifyPassword } from './passwords';
import type { Tokens } from './tokens';

/** A registered user, as the database has it. */
export type Account = typeof users.$inferSelect;

/** Whoever is asking: an account, or nobody. */
export type Viewer = Account | undefined;

const uniqueFields = new Map([
  ['users_username_key', 'username'],
  ['users_email_key', 'email'],
]);

/** The unique indexes decide what is taken, since a look beforehand could lose a race. */
function explainConflict(error: unknown): never {
  const field = uniqueFields.get(brokenConstraint(error) ?? '');
  throw field ? new ConduitError('conflict', field, 'has already been taken') : error;
}

const emptyToNull = (value?: string | null): string | null | undefined =>
  value === '' ? null : value;

/** Accounts, and signing in to them. */
export class Users {
  constructor(
    private readonly db: Database,
    private readonly tokens: Tokens,
  ) {}

  async register({ password, ...names }: NewUser): Promise<Account> {
    const [account] = await this.db
      .insert(users)
      .values({ ...names, passwordHash: await hashPassword(password) })
      .returning()
      .catch(explainConflict);
    return account!;
  }

  async login({ email, password }: LoginUser): Promise<Account> {
    const [account] = await this.db
      .select()
      .from(users)
      .where(sql`lower(${users.email}) = lower(${email})`);
    const matches = await verifyPassword(password, account?.passwordHash);
    if (!account || !matches) throw new ConduitError('unauthenticated', 'credentials', 'invalid');
    return account;
  }

  async findByToken(token: string): Promise<Viewer> {
    const id = await this.tokens.verify(token);
    if (!id) return undefined;
    const [account] = await this.db.select().from(users).where(eq(users.id, id));
    return account;
  }

  async update({ id }: Account, { password, bio, image, ...names }: UpdateUser): Promise<Account> {
    const [account] = await this.db
      .update(users)
      .set({
        ...names,
        bio: emptyToNull(bio),
        image: emptyToNull(image),
        passwordHash: password && (await hashPassword(password)),
      })
      .where(eq(users.id, id))
      .returning()
      .catch(explainConflict);
    return account!;
  }

  /** What an account's owner sees of it, with a fresh token. */
  async present({ id, email, username, bio, image }: Account): Promise<User> {
    return { email, token: await this.tokens.issue(id), username, bio, image };
  }
}
