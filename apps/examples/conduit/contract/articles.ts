import { initContract } from 'tenon-rest';
import { z } from 'zod';
import { blankOrInvalid, Errors, integer, requiredText, text, Timestamp } from './fields';
import { Profile } from './profiles';
import { maybeSignedIn, signedIn } from './security';

export const ArticleSummary = z
  .object({
    slug: z.string(),
    title: z.string(),
    description: z.string(),
    tagList: z.array(z.string()).describe('In alphabetical order'),
    createdAt: Timestamp,
    updatedAt: Timestamp,
    favorited: z.boolean().describe('Whether the caller has favorited this article'),
    favoritesCount: z.int(),
    author: Profile,
  })
  .meta({ id: 'ArticleSummary' });
export type ArticleSummary = z.infer<typeof ArticleSummary>;

export const Article = ArticleSummary.extend({ body: z.string() }).meta({ id: 'Article' });
export type Article = z.infer<typeof Article>;

export const ArticlePage = z
  .object({
    articles: z.array(ArticleSummary),
    articlesCount: z.int().describe('The matches on all pages'),
  })
  .meta({ id: 'ArticlePage' });
export type ArticlePage = z.infer<typeof ArticlePage>;

export const NewArticle = z
  .object(
    {
      title: requiredText(300),
      description: requiredText(2000),
      body: requiredText(200_000),
      tagList: z.array(requiredText(64), blankOrInvalid).max(50, 'has over 50 tags').optional(),
    },
    blankOrInvalid,
  )
  .meta({
    id: 'NewArticle',
    examples: [{ title: 'Hello', description: 'In brief', body: 'In full', tagList: ['welcome'] }],
  });
export type NewArticle = z.infer<typeof NewArticle>;

export const UpdateArticle = NewArticle.partial().meta({
  id: 'UpdateArticle',
  examples: [{ body: 'On second thoughts' }],
});
export type UpdateArticle = z.infer<typeof UpdateArticle>;

// A query string holds only text. Tenon turns it into the numbers that these schemas ask for.
const Paging = z.object({
  limit: integer(1, 1000).default(20),
  offset: integer(0).default(0),
});
export type Paging = z.infer<typeof Paging>;

const ArticleQuery = Paging.extend({
  tag: text(200).optional(),
  author: text(200).optional().describe('A username'),
  favorited: text(200).optional().describe('The username of someone who favorited the article'),
});
export type ArticleQuery = z.infer<typeof ArticleQuery>;

export const BySlug = z.object({ slug: text(200) });
const ArticleResponse = z.object({ article: Article });

const c = initContract();

export const articles = c.router(
  {
    list: {
      method: 'GET',
      path: '/articles',
      operationId: 'GetArticles',
      summary: 'List articles, newest first',
      security: maybeSignedIn,
      query: ArticleQuery,
      responses: { 200: ArticlePage },
    },
    feed: {
      method: 'GET',
      path: '/articles/feed',
      operationId: 'GetArticlesFeed',
      summary: 'List articles by the users you follow, newest first',
      query: Paging,
      responses: { 200: ArticlePage },
    },
    get: {
      method: 'GET',
      path: '/articles/:slug',
      operationId: 'GetArticle',
      summary: 'Get an article',
      security: maybeSignedIn,
      pathParams: BySlug,
      responses: { 200: ArticleResponse, 404: Errors },
    },
    create: {
      method: 'POST',
      path: '/articles',
      operationId: 'CreateArticle',
      summary: 'Publish an article',
      description: 'For 24 hours, a repeat with the same `Idempotency-Key` gets the first reply.',
      body: z.object({ article: NewArticle }, blankOrInvalid),
      idempotencyKey: true,
      responses: { 201: ArticleResponse, 409: Errors, 503: Errors },
    },
    update: {
      method: 'PUT',
      path: '/articles/:slug',
      operationId: 'UpdateArticle',
      summary: 'Edit your article',
      description: 'A new title gives the article a new slug.',
      pathParams: BySlug,
      body: z.object({ article: UpdateArticle }, blankOrInvalid),
      responses: { 200: ArticleResponse, 403: Errors, 404: Errors },
    },
    delete: {
      method: 'DELETE',
      path: '/articles/:slug',
      operationId: 'DeleteArticle',
      summary: 'Delete your article',
      pathParams: BySlug,
      responses: { 204: c.noBody(), 403: Errors, 404: Errors },
    },
    favorite: {
      method: 'POST',
      path: '/articles/:slug/favorite',
      operationId: 'CreateArticleFavorite',
      summary: 'Favorite an article',
      pathParams: BySlug,
      body: c.noBody(),
      responses: { 200: ArticleResponse, 404: Errors },
    },
    unfavorite: {
      method: 'DELETE',
      path: '/articles/:slug/favorite',
      operationId: 'DeleteArticleFavorite',
      summary: 'Take back a favorite',
      pathParams: BySlug,
      responses: { 200: ArticleResponse, 404: Errors },
    },
  },
  { tags: ['Articles'], security: signedIn },
);
