// The SQL that articles and comments share.
import { and, arrayContains, eq, sql, type SQL } from 'drizzle-orm';
import type { PgColumn } from 'drizzle-orm/pg-core';
import type { ArticleQuery } from '../contract';
import { brokenConstraint, type Database } from '../db/database';
import { articles, favorites, users } from '../db/schema';
import { notFound } from './conduit-error';
import type { Viewer } from './users';

/** Selects a timestamp as the API writes it: `2016-02-18T03:22:56.637Z`. */
export const isoTime = (column: PgColumn): SQL<string> =>
  sql`to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

function hasFavoriteFrom(userId: string | SQL): SQL<boolean> {
  const match = and(eq(favorites.articleId, articles.id), eq(favorites.userId, userId));
  return sql`exists (select from ${favorites} where ${match})`;
}

/** Whether the viewer has favorited the row of `articles` that the query is on. */
export const isFavoritedBy = (viewer: Viewer): SQL<boolean> =>
  viewer ? hasFavoriteFrom(viewer.id) : sql`false`;

const idOfUser = (username: string): SQL =>
  sql`(select ${users.id} from ${users} where ${eq(users.username, username)})`;

/** The condition for a list's filters. An empty one, as a blank form field sends, is ignored. */
export const matchesFilters = ({ tag, author, favorited }: ArticleQuery): SQL | undefined =>
  and(
    tag ? arrayContains(articles.tagList, [tag]) : undefined,
    author ? eq(users.username, author) : undefined,
    favorited ? hasFavoriteFrom(idOfUser(favorited)) : undefined,
  );

export type ArticleKey = Pick<typeof articles.$inferSelect, 'id' | 'authorId' | 'title'>;

/** Finds the article that a path names. */
export async function findArticle(db: Database, slug: string): Promise<ArticleKey> {
  const [article] = await db
    .select({ id: articles.id, authorId: articles.authorId, title: articles.title })
    .from(articles)
    .where(eq(articles.slug, slug));
  if (!article) throw notFound('article');
  return article;
}

/** An article can be deleted between finding it and attaching a comment or favorite to it. */
export function explainLostArticle(error: unknown): never {
  throw brokenConstraint(error)?.endsWith('_articles_id_fk') ? notFound('article') : error;
}
