// This folder imports only `tenon-rest` and `zod`, so a browser can load it.
import { initContract } from 'tenon-rest';
import { articles } from './articles';
import { comments } from './comments';
import { Errors } from './fields';
import { profiles } from './profiles';
import { securitySchemes } from './security';
import { tags } from './tags';
import { users } from './users';

export { Article, ArticlePage, ArticleSummary, NewArticle, UpdateArticle } from './articles';
export type { ArticleQuery, Paging } from './articles';
export { Comment, NewComment } from './comments';
export { Errors } from './fields';
export { Profile } from './profiles';
export { needsToken } from './security';
export { LoginUser, NewUser, UpdateUser, User } from './users';

const c = initContract();

/** The RealWorld API. */
export const contract = c.router(
  { users, profiles, articles, comments, tags },
  {
    pathPrefix: '/api',
    securitySchemes,
    commonResponses: { 401: Errors, 422: Errors, '4XX': Errors },
    strictStatusCodes: true,
  },
);
