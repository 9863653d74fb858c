import { and, eq, type SQL } from 'drizzle-orm';
import type { Comment, NewComment } from '../contract';
import type { Database } from '../db/database';
import { comments, users } from '../db/schema';
import { explainLostArticle, findArticle, isoTime } from './article-queries';
import { forbidden, notFound } from './conduit-error';
import { profileColumns } from './profiles';
import type { Account, Viewer } from './users';

/** The comments on articles. */
export class Comments {
  constructor(private readonly db: Database) {}

  async list(viewer: Viewer, slug: string): Promise<Comment[]> {
    const article = await findArticle(this.db, slug);
    return this.select(viewer, eq(comments.articleId, article.id));
  }

  async create(author: Account, slug: string, { body }: NewComment): Promise<Comment> {
    const article = await findArticle(this.db, slug);
    const [created] = await this.db
      .insert(comments)
      .values({ articleId: article.id, authorId: author.id, body })
      .returning({ id: comments.id })
      .catch(explainLostArticle);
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
