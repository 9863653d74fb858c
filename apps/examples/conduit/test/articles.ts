import { beforeAll, expect, test } from 'vitest';
import type { Article, UpdateArticle } from '../contract';
import { bodyOf, expectError, TIMESTAMP, unique, type Api, type TestUser } from './api';

const summary = ({ body, ...rest }: Article) => rest;

export function articleTests({ client, signUp }: Api) {
  let author: TestUser, reader: TestUser;
  beforeAll(async () => void ([author, reader] = await Promise.all([signUp(), signUp()])));

  const get = async (slug: string, api = client()) =>
    (await bodyOf(api.articles.get({ params: { slug } }), 200)).article;
  const list = (query: object, api = client()) => bodyOf(api.articles.list({ query }), 200);
  const edit = async (slug: string, article: UpdateArticle) =>
    (await bodyOf(author.api.articles.update({ params: { slug }, body: { article } }), 200))
      .article;

  test('an article has exactly the documented members, its tags in alphabetical order', async () => {
    const article = await author.publish({ title: 'Café & co', tagList: ['b', 'C', 'a,"', 'b'] });
    expect(article).toEqual({
      slug: expect.stringMatching(/^cafe-co-/),
      title: 'Café & co',
      description: 'In brief',
      body: 'In full',
      tagList: ['a,"', 'b', 'C'],
      createdAt: TIMESTAMP,
      updatedAt: article.createdAt,
      favorited: false,
      favoritesCount: 0,
      author: author.profile,
    });
    expect(await get(article.slug)).toEqual(article);
    expect((await author.publish()).tagList).toEqual([]);
  });

  test.each(['title', 'description', 'body'])('%s cannot be blank', async (field) => {
    for (const value of [undefined, null, '', ' \n']) {
      const article = { title: 'x', description: 'x', body: 'x', [field]: value };
      const call = author.send('POST', '/api/articles', { article });
      await expectError(call, 422, field, "can't be blank");
    }
  });

  test.each(['Feed', '???', '名'.repeat(300)])(
    'equal titles get slugs of their own (%#)',
    async (title) => {
      const twins = await Promise.all([author.publish({ title }), author.publish({ title })]);
      expect(twins[0].slug).not.toBe(twins[1].slug);
      for (const twin of twins) expect(await get(twin.slug)).toEqual(twin);
    },
  );

  test('an edit changes updatedAt at once, and only a new title changes the slug', async () => {
    const before = await author.publish({ tagList: ['kept'] });
    const after = await edit(before.slug, { title: before.title, body: 'Edited' });
    expect(after).toEqual({ ...before, body: 'Edited', updatedAt: TIMESTAMP });
    expect(Date.parse(after.updatedAt)).toBeGreaterThan(Date.parse(before.updatedAt));

    const { slug } = await edit(before.slug, { title: 'Renamed' });
    expect(slug).toMatch(/^renamed-/);
    expect(await get(slug)).toMatchObject({ title: 'Renamed', body: 'Edited' });
    await bodyOf(client().articles.get({ params: { slug: before.slug } }), 404);
  });

  test('an edit replaces the tags, clears them with [] and refuses null', async () => {
    const { slug } = await author.publish({ tagList: ['old'] });
    expect((await edit(slug, { tagList: ['z', 'y'] })).tagList).toEqual(['y', 'z']);
    const call = author.send('PUT', `/api/articles/${slug}`, { article: { tagList: null } });
    await expectError(call, 422, 'tagList', "can't be blank");
    await edit(slug, { tagList: [] });
    expect((await get(slug)).tagList).toEqual([]);
  });

  test('only its author can edit or delete an article', async () => {
    const article = await author.publish();
    const params = { slug: article.slug };
    const update = reader.api.articles.update({ params, body: { article: { body: 'Mine' } } });
    await expectError(update, 403, 'article', 'forbidden');
    await expectError(reader.api.articles.delete({ params }), 403, 'article', 'forbidden');
    expect(await get(article.slug)).toEqual(article);
  });

  test('a deleted article is gone from every route, with what hung on it', async () => {
    const tag = unique('tag');
    const params = { slug: (await author.publish({ tagList: [tag] })).slug };
    const { articles, comments, tags } = author.api;
    await bodyOf(articles.favorite({ params }), 200);
    await bodyOf(comments.create({ params, body: { comment: { body: 'Hello' } } }), 201);
    expect((await bodyOf(tags.list(), 200)).tags).toContain(tag);

    expect(await bodyOf(author.send('DELETE', `/api/articles/${params.slug}`), 204)).toBe('');
    for (const call of [articles.get, articles.delete, articles.favorite, articles.unfavorite]) {
      await expectError(call({ params }), 404, 'article', 'not found');
    }
    const update = articles.update({ params, body: { article: { body: 'Late' } } });
    await expectError(update, 404, 'article', 'not found');
    expect((await bodyOf(tags.list(), 200)).tags).not.toContain(tag);
  });

  test('a list is newest first, 20 to a page, with no bodies, and counts every match', async () => {
    const tag = unique('tag');
    const all = [];
    while (all.length < 22) all.unshift(summary(await author.publish({ tagList: [tag] })));
    expect(await list({ tag })).toEqual({ articles: all.slice(0, 20), articlesCount: 22 });
    expect((await list({ tag, limit: 2, offset: 1 })).articles).toEqual(all.slice(1, 3));
    expect(await list({ tag, offset: 22 })).toEqual({ articles: [], articlesCount: 22 });
    expect((await bodyOf(client().tags.list(), 200)).tags.filter((t) => t === tag)).toEqual([tag]);
  });

  test('filters take usernames, and combine', async () => {
    const tag = unique('tag');
    const first = await author.publish({ tagList: [tag] });
    const second = await reader.publish({ tagList: [tag, 'other'] });
    await bodyOf(reader.api.articles.favorite({ params: { slug: first.slug } }), 200);
    const slugs = async (filters: object) =>
      (await list({ tag, ...filters })).articles.map(({ slug }) => slug);

    expect(await slugs({})).toEqual([second.slug, first.slug]);
    expect(await slugs({ author: reader.username })).toEqual([second.slug]);
    expect(await slugs({ favorited: reader.username })).toEqual([first.slug]);
    expect(await slugs({ author: reader.username, favorited: reader.username })).toEqual([]);
    expect(await slugs({ author: unique('nobody') })).toEqual([]);
    expect(await slugs({ favorited: unique('nobody') })).toEqual([]);
  });

  test('a favorite counts once, and shows only to whoever gave it', async () => {
    const tag = unique('tag');
    const article = await author.publish({ tagList: [tag] });
    const params = { slug: article.slug };
    const liked = { ...article, favorited: true, favoritesCount: 1 };
    const { favorite, unfavorite } = reader.api.articles;
    expect(await bodyOf(favorite({ params }), 200)).toEqual({ article: liked });
    expect(await bodyOf(favorite({ params }), 200)).toEqual({ article: liked });
    await bodyOf(author.api.articles.unfavorite({ params }), 200);

    expect(await get(article.slug, reader.api)).toEqual(liked);
    expect((await list({ tag }, reader.api)).articles).toEqual([summary(liked)]);
    for (const other of [client(), author.api]) {
      expect(await get(article.slug, other)).toEqual({ ...liked, favorited: false });
    }
    expect(await bodyOf(unfavorite({ params }), 200)).toEqual({ article });
  });

  test('the feed holds the articles of followed authors only', async () => {
    const [fan, star] = await Promise.all([signUp(), signUp()]);
    const feed = (query = {}) => bodyOf(fan.api.articles.feed({ query }), 200);
    const published = [await star.publish(), await star.publish()];
    await fan.publish();
    expect(await feed()).toEqual({ articles: [], articlesCount: 0 });

    await bodyOf(fan.api.profiles.follow({ params: { username: star.username } }), 200);
    const followed = { ...star.profile, following: true };
    const [older, newer] = published.map((article) => summary({ ...article, author: followed }));
    expect(await feed()).toEqual({ articles: [newer, older], articlesCount: 2 });
    expect(await feed({ limit: 1, offset: 1 })).toEqual({ articles: [older], articlesCount: 2 });
    expect((await get(older!.slug, fan.api)).author).toEqual(followed);
  });
}
