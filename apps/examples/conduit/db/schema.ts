import { sql } from 'drizzle-orm';
import {
  index,
  integer,
  pgTable,
  primaryKey,
  text,
  timestamp,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';

const timestamps = {
  createdAt: timestamp('created_at', { withTimezone: true, precision: 3 }).notNull().defaultNow(),
  updatedAt: timestamp('updated_at', { withTimezone: true, precision: 3 }).notNull().defaultNow(),
};

export const users = pgTable(
  'users',
  {
    // Random, so that a token from one database never names somebody else in another.
    id: uuid('id').primaryKey().defaultRandom(),
    username: text('username').notNull(),
    email: text('email').notNull(),
    passwordHash: text('password_hash').notNull(),
    bio: text('bio'),
    image: text('image'),
  },
  (table) => [
    uniqueIndex('users_username_key').on(table.username),
    uniqueIndex('users_email_key').on(sql`lower(${table.email})`),
  ],
);

const userId = (name: string) =>
  uuid(name)
    .notNull()
    .references(() => users.id, { onDelete: 'cascade' });

export const follows = pgTable(
  'follows',
  { followerId: userId('follower_id'), followedId: userId('followed_id') },
  (table) => [primaryKey({ columns: [table.followerId, table.followedId] })],
);

export const articles = pgTable(
  'articles',
  {
    id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
    authorId: userId('author_id'),
    slug: text('slug').notNull().unique(),
    title: text('title').notNull(),
    description: text('description').notNull(),
    body: text('body').notNull(),
    tagList: text('tag_list').array().notNull(),
    ...timestamps,
  },
  (table) => [
    index('articles_created_idx').on(table.createdAt, table.id),
    index('articles_author_idx').on(table.authorId),
    index('articles_tags_idx').using('gin', table.tagList),
  ],
);

const articleId = () =>
  integer('article_id')
    .notNull()
    .references(() => articles.id, { onDelete: 'cascade' });

export const favorites = pgTable(
  'favorites',
  { articleId: articleId(), userId: userId('user_id') },
  (table) => [
    primaryKey({ columns: [table.articleId, table.userId] }),
    index('favorites_user_idx').on(table.userId),
  ],
);

export const comments = pgTable(
  'comments',
  {
    id: integer('id').primaryKey().generatedAlwaysAsIdentity(),
    articleId: articleId(),
    authorId: userId('author_id'),
    body: text('body').notNull(),
    ...timestamps,
  },
  (table) => [index('comments_article_idx').on(table.articleId, table.id)],
);
