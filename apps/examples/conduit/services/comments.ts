import { and, eq, gt, type SQL } from 'drizzle-orm';
import type { Store } from 'tenon-rest/policies';
import type { Comment, NewComment } from '../contract';
import type { Database } from '../db/database';
import { articles, comments, users } from '../db/schema';
import { announce, announcements } from './announcements';
import { explainLostArticle, findArticle, isoTime } from './article-queries';
import { forbidden, notFound } from './conduit-error';
import { profileColumns } from './profiles';
import type { Account, Viewer } from './users';

const channelOf = (articleId: number): string => `comments:${articleId}`;

/** The comments on articles. */
export class Comments {
  constructor(
    private readonly db: Database,
    private readonly store: Store,
  ) {}

  async list(viewer: Viewer, slug: string): Promise<Comment[]> {
    const article = await findArticle(this.db, slug);
    return this.select(viewer, eq(comments.articleId, article.id));
  }

  /** The comments with an id above `afterId`, then each new one, until `signal` aborts. */
  async watch(
    viewer: Viewer,
    slug: string,
    afterId: number,
    signal: AbortSignal,
  ): Promise<AsyncIterable<Comment>> {
    const article = await findArticle(this.db, slug);
    return this.follow(viewer, article.id, afterId, signal);
  }

  async create(author: Account, slug: string, { body }: NewComment): Promise<Comment> {
    const article = await findArticle(this.db, slug);
    const [created] = await this.db
      .transaction(async (transaction) => {
        // Taking turns makes an article's comments appear in the order of their ids, so `watch` skips none.
        await transaction
          .select({ id: articles.id })
          .from(articles)
          .where(eq(articles.id, article.id))
          .for('no key update');
        return transaction
          .insert(comments)
          .values({ articleId: article.id, authorId: author.id, body })
          .returning({ id: comments.id });
      })
      .catch(explainLostArticle);
    announce(this.store, channelOf(article.id));
    const [comment] = await this.select(author, eq(comments.id, created!.id));
    if (!comment) throw notFound('article');
    return comment;
  }

  async delete(author: Account, slug: string, id: number): Promise<void> {
    const article = await findArticle(this.db, slug);
    const match = and(eq(comments.id, id), eq(comments.articleId, article.id));
    const [comment] = await this.db
      .select({ authorId: comments.authorId })
      .from(comments)
      .where(match);
    if (!comment) throw notFound('comment');
    if (comment.authorId !== author.id) throw forbidden('comment');
    await this.db.delete(comments).where(match);
  }

  /** An announcement only says when to look, so the next one makes up for any that was lost. */
  private async *follow(
    viewer: Viewer,
    articleId: number,
    afterId: number,
    signal: AbortSignal,
  ): AsyncGenerator<Comment> {
    for await (const _ of announcements(this.store, channelOf(articleId), signal)) {
      const unsent = and(eq(comments.articleId, articleId), gt(comments.id, afterId))!;
      const found = await this.select(viewer, unsent);
      afterId = found.at(-1)?.id ?? afterId;
      yield* found;
    }
  }

  private select(viewer: Viewer, match: SQL): Promise<Comment[]> {
    return this.db
      .select({
        id: comments.id,
        createdAt: isoTime(comments.createdAt),
        updatedAt: isoTime(comments.updatedAt),
        body: comments.body,
        author: profileColumns(viewer),
      })
      .from(comments)
      .innerJoin(users, eq(users.id, comments.authorId))
      .where(match)
      .orderBy(comments.id);
  }
}
