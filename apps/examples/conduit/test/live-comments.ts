import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { bodyOf, expectError, unique, type Api, type TestUser } from './api';

export function liveCommentTests({ client, signUp }: Api) {
  let author: TestUser, reader: TestUser;
  beforeAll(async () => void ([author, reader] = await Promise.all([signUp(), signUp()])));

  async function add(slug: string, body: string) {
    const call = author.api.comments.create({ params: { slug }, body: { comment: { body } } });
    return (await bodyOf(call, 201)).comment;
  }

  async function watch(slug: string, lastId?: number, api = client()) {
    const controller = new AbortController();
    onTestFinished(() => controller.abort());
    const call = api.comments.live({
      params: { slug },
      headers: { 'last-event-id': lastId },
      fetchOptions: { signal: controller.signal },
    });
    const stream = await bodyOf(call, 200);
    const events = stream[Symbol.asyncIterator]();
    return { stream, next: async () => (await events.next()).value };
  }

  test("the stream gives an article's comments, then each new one, with ids", async () => {
    const [{ slug }, other] = [await author.publish(), await author.publish()];
    const first = await add(slug, 'Before');
    const { stream, next } = await watch(slug);
    expect(await next()).toEqual(first);
    await add(other.slug, 'Elsewhere');
    const second = await add(slug, 'Two\n\ndata: lines');
    expect(await next()).toEqual(second);
    expect(stream.lastEventId).toBe(String(second.id));
  });

  test('Last-Event-ID carries on after that comment', async () => {
    const { slug } = await author.publish();
    const [seen, missed] = [await add(slug, 'Seen'), await add(slug, 'Missed')];
    const { next } = await watch(slug, seen.id);
    const fresh = await add(slug, 'Fresh');
    expect([await next(), await next()]).toEqual([missed, fresh]);
  });

  test('comments that are posted at once each arrive once, in order', async () => {
    const { slug } = await author.publish();
    const { next } = await watch(slug);
    const posted = await Promise.all(Array.from({ length: 20 }, (_, n) => add(slug, `No. ${n}`)));
    posted.push(await add(slug, 'Last'));
    for (const comment of posted.sort((a, b) => a.id - b.id)) expect(await next()).toEqual(comment);
  });

  test('each listener is told whom it follows', async () => {
    const { slug } = await author.publish();
    await bodyOf(reader.api.profiles.follow({ params: { username: author.username } }), 200);
    const [follower, stranger] = [await watch(slug, 0, reader.api), await watch(slug)];
    await add(slug, 'Hello');
    expect((await follower.next()).author.following).toBe(true);
    expect((await stranger.next()).author.following).toBe(false);
  });

  test('an unknown article or a bad id is refused before the stream starts', async () => {
    const live = (slug: string, id?: number) =>
      client().comments.live({ params: { slug }, headers: { 'last-event-id': id } });
    await expectError(live(unique('missing')), 404, 'article', 'not found');
    const { slug } = await author.publish();
    await expectError(live(slug, 1.5), 422, 'last-event-id', 'is invalid');
  });
}
