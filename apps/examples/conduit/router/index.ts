import { withEventId, type IdentifiedEvent } from 'tenon-rest';
import { cors } from 'tenon-rest/policies';
import { implement, type ImplementedRouter } from 'tenon-rest/server';
import type { Cards } from '../card/serve';
import { contract, type Comment } from '../contract';
import type { Services } from '../services';
import { authenticate } from './authenticate';
import { answerErrors, answerInvalid } from './errors';
import { corsOptions, limitSignIns, replayRetries } from './policies';

export type ConduitRouter = ImplementedRouter<typeof contract>;

async function* withIds(
  comments: AsyncIterable<Comment>,
): AsyncGenerator<IdentifiedEvent<Comment>> {
  for await (const comment of comments) yield withEventId(comment, comment.id);
}

/** Implements the contract, with no word of any framework. Handlers get only valid requests. */
export const createRouter = (
  { users, profiles, articles, comments, store }: Services,
  cards: Cards,
): ConduitRouter =>
  implement(contract)
    .use(cors(corsOptions))
    .use(answerErrors)
    .use(limitSignIns(store))
    .use(authenticate(users))
    .use(replayRetries(store))
    .onInvalid(answerInvalid)
    .router({
      users: {
        register: async ({ body }) => {
          const account = await users.register(body.user);
          return { status: 201, body: { user: await users.present(account) } };
        },
        login: async ({ body }) => {
          const account = await users.login(body.user);
          return { status: 200, body: { user: await users.present(account) } };
        },
        current: async ({ context }) => {
          const user = await users.present(context.user());
          return { status: 200, body: { user } };
        },
        update: async ({ context, body }) => {
          const account = await users.update(context.user(), body.user);
          return { status: 200, body: { user: await users.present(account) } };
        },
      },

      profiles: {
        get: async ({ context, params }) => {
          const profile = await profiles.get(context.viewer, params.username);
          return { status: 200, body: { profile } };
        },
        follow: async ({ context, params }) => {
          const profile = await profiles.follow(context.user(), params.username);
          await cards.followersChanged(profile.username);
          return { status: 200, body: { profile } };
        },
        unfollow: async ({ context, params }) => {
          const profile = await profiles.unfollow(context.user(), params.username);
          await cards.followersChanged(profile.username);
          return { status: 200, body: { profile } };
        },
      },

      articles: {
        list: async ({ context, query }) => {
          const page = await articles.list(context.viewer, query);
          return { status: 200, body: page };
        },
        feed: async ({ context, query }) => {
          const page = await articles.feed(context.user(), query);
          return { status: 200, body: page };
        },
        get: async ({ context, params }) => {
          const article = await articles.get(context.viewer, params.slug);
          return { status: 200, body: { article } };
        },
        create: async ({ context, body }) => {
          const article = await articles.create(context.user(), body.article);
          return { status: 201, body: { article } };
        },
        update: async ({ context, params, body }) => {
          const article = await articles.update(context.user(), params.slug, body.article);
          return { status: 200, body: { article } };
        },
        delete: async ({ context, params }) => {
          await articles.delete(context.user(), params.slug);
          return { status: 204, body: undefined };
        },
        favorite: async ({ context, params }) => {
          const article = await articles.favorite(context.user(), params.slug);
          return { status: 200, body: { article } };
        },
        unfavorite: async ({ context, params }) => {
          const article = await articles.unfavorite(context.user(), params.slug);
          return { status: 200, body: { article } };
        },
      },

      comments: {
        list: async ({ context, params }) => {
          const list = await comments.list(context.viewer, params.slug);
          return { status: 200, body: { comments: list } };
        },
        live: async ({ context, params, headers, signal }) => {
          const afterId = headers['last-event-id'] ?? 0;
          const stream = await comments.watch(context.viewer, params.slug, afterId, signal);
          return { status: 200, body: withIds(stream) };
        },
        create: async ({ context, params, body }) => {
          const comment = await comments.create(context.user(), params.slug, body.comment);
          return { status: 201, body: { comment } };
        },
        delete: async ({ context, params }) => {
          await comments.delete(context.user(), params.slug, params.id);
          return { status: 204, body: undefined };
        },
      },

      tags: {
        list: async () => ({ status: 200, body: { tags: await articles.tags() } }),
      },
    });
