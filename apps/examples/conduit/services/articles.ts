import { and, count, desc, eq, sql, type SQL } from 'drizzle-orm';
import type {
  Article,
  ArticlePage,
  ArticleQuery,
  NewArticle,
  Paging,
  UpdateArticle,
} from '../contract';
import type { Database } from '../db/database';
import { articles, favorites, users } from '../db/schema';
import {
  explainLostArticle,
  findArticle,
  isFavoritedBy,
  isoTime,
  matchesFilters,
  type ArticleKey,
} from './article-queries';
import { forbidden, notFound } from './conduit-error';
import { isFollowedBy, profileColumns } from './profiles';
import { newSlug } from './slug';
import type { Account, Viewer } from './users';

const byAuthor = eq(users.id, articles.authorId);

const alphabetical = (tags: string[]): string[] =>
  [...new Set(tags)].sort(new Intl.Collator('en').compare);

/** Articles, with their tags and favorites. */
export class Articles {
  constructor(private readonly db: Database) {}

  list(viewer: Viewer, query: ArticleQuery): Promise<ArticlePage> {
    return this.page(viewer, matchesFilters(query), query);
  }

  feed(reader: Account, paging: Paging): Promise<ArticlePage> {
    return this.page(reader, isFollowedBy(reader), paging);
  }

  get(viewer: Viewer, slug: string): Promise<Article> {
    return this.one(viewer, eq(articles.slug, slug));
  }

  async create(author: Account, { tagList = [], ...text }: NewArticle): Promise<Article> {
    const slug = newSlug(text.title);
    await this.db
      .insert(articles)
      .values({ ...text, slug, tagList: alphabetical(tagList), authorId: author.id });
    return this.get(author, slug);
  }

  async update(author: Account, slug: string, changes: UpdateArticle): Promise<Article> {
    const { id, title } = await this.findOwn(author, slug);
    await this.db
      .update(articles)
      .set({
        ...changes,
        slug: changes.title && changes.title !== title ? newSlug(changes.title) : undefined,
        tagList: changes.tagList && alphabetical(changes.tagList),
        // Every edit must show, even one made in the same millisecond as the last.
        updatedAt: sql`greatest(now(), ${articles.updatedAt} + interval '1 millisecond')`,
      })
      .where(eq(articles.id, id));
    return this.one(author, eq(articles.id, id));
  }

  async delete(author: Account, slug: string): Promise<void> {
    const { id } = await this.findOwn(author, slug);
    await this.db.delete(articles).where(eq(articles.id, id));
  }

  async favorite(reader: Account, slug: string): Promise<Article> {
    const { id } = await findArticle(this.db, slug);
    await this.db
      .insert(favorites)
      .values({ articleId: id, userId: reader.id })
      .onConflictDoNothing()
      .catch(explainLostArticle);
    return this.one(reader, eq(articles.id, id));
  }

  async unfavorite(reader: Account, slug: string): Promise<Article> {
    const { id } = await findArticle(this.db, slug);
    await this.db
      .delete(favorites)
      .where(and(eq(favorites.articleId, id), eq(favorites.userId, reader.id)));
    return this.one(reader, eq(articles.id, id));
  }

  /** The tags in use, most used first. */
  async tags(): Promise<string[]> {
    const tag = sql<string>`tag`;
    const rows = await this.db
      .select({ tag })
      .from(sql`${articles}, unnest(${articles.tagList}) as tag`)
      .groupBy(tag)
      .orderBy(desc(count()), tag);
    return rows.map((row) => row.tag);
  }

  private async findOwn(author: Account, slug: string): Promise<ArticleKey> {
    const article = await findArticle(this.db, slug);
    if (article.authorId !== author.id) throw forbidden('article');
    return article;
  }

  private summaryColumns(viewer: Viewer) {
    return {
      slug: articles.slug,
      title: articles.title,
      description: articles.description,
      tagList: articles.tagList,
      createdAt: isoTime(articles.createdAt),
      updatedAt: isoTime(articles.updatedAt),
      favorited: isFavoritedBy(viewer),
      favoritesCount: this.db.$count(favorites, eq(favorites.articleId, articles.id)),
      author: profileColumns(viewer),
    };
  }

  private async one(viewer: Viewer, match: SQL): Promise<Article> {
    const [article] = await this.db
      .select({ ...this.summaryColumns(viewer), body: articles.body })
      .from(articles)
      .innerJoin(users, byAuthor)
      .where(match);
    if (!article) throw notFound('article');
    return article;
  }

  /** Two queries, however long the page. */
  private async page(viewer: Viewer, match: SQL | undefined, paging: Paging): Promise<ArticlePage> {
    const [page, [total]] = await Promise.all([
      this.db
        .select(this.summaryColumns(viewer))
        .from(articles)
        .innerJoin(users, byAuthor)
        .where(match)
        .orderBy(desc(articles.createdAt), desc(articles.id))
        .limit(paging.limit)
        .offset(paging.offset),
      this.db.select({ count: count() }).from(articles).innerJoin(users, byAuthor).where(match),
    ]);
    return { articles: page, articlesCount: total!.count };
  }
}
