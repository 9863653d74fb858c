import { eventStream, initContract } from 'tenon-rest';
import { z } from 'zod';
import { BySlug } from './articles';
import { blankOrInvalid, Errors, integer, requiredText, Timestamp } from './fields';
import { Profile } from './profiles';
import { maybeSignedIn, signedIn } from './security';

export const Comment = z
  .object({
    id: z.int(),
    createdAt: Timestamp,
    updatedAt: Timestamp,
    body: z.string(),
    author: Profile,
  })
  .meta({ id: 'Comment' });
export type Comment = z.infer<typeof Comment>;

export const NewComment = z
  .object({ body: requiredText(10_000) }, blankOrInvalid)
  .meta({ id: 'NewComment', examples: [{ body: 'Well put.' }] });
export type NewComment = z.infer<typeof NewComment>;

const c = initContract();

export const comments = c.router(
  {
    list: {
      method: 'GET',
      path: '/articles/:slug/comments',
      operationId: 'GetArticleComments',
      summary: "List an article's comments, oldest first",
      security: maybeSignedIn,
      pathParams: BySlug,
      responses: { 200: z.object({ comments: z.array(Comment) }) },
    },
    live: {
      method: 'GET',
      path: '/articles/:slug/comments/live',
      operationId: 'StreamArticleComments',
      summary: "Follow an article's comments",
      description: 'Sends the comments after `Last-Event-ID`, or all of them, then each new one.',
      security: maybeSignedIn,
      pathParams: BySlug,
      headers: { 'last-event-id': integer(0).optional() },
      responses: { 200: eventStream(Comment) },
    },
    create: {
      method: 'POST',
      path: '/articles/:slug/comments',
      operationId: 'CreateArticleComment',
      summary: 'Comment on an article',
      pathParams: BySlug,
      body: z.object({ comment: NewComment }, blankOrInvalid),
      responses: { 201: z.object({ comment: Comment }) },
    },
    delete: {
      method: 'DELETE',
      path: '/articles/:slug/comments/:id',
      operationId: 'DeleteArticleComment',
      summary: 'Delete your comment',
      pathParams: BySlug.extend({ id: integer(0) }),
      responses: { 204: c.noBody(), 403: Errors },
    },
  },
  { tags: ['Comments'], security: signedIn, commonResponses: { 404: Errors } },
);
