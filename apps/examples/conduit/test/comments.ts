import { beforeAll, expect, test } from 'vitest';
import { bodyOf, expectError, TIMESTAMP, unique, type Api, type TestUser } from './api';

export function commentTests({ client, signUp }: Api) {
  let author: TestUser, reader: TestUser;
  beforeAll(async () => void ([author, reader] = await Promise.all([signUp(), signUp()])));

  const post = (slug: string, body: string) =>
    reader.api.comments.create({ params: { slug }, body: { comment: { body } } });
  const add = async (slug: string, body: string) => (await bodyOf(post(slug, body), 201)).comment;
  const list = async (slug: string, api = client()) =>
    (await bodyOf(api.comments.list({ params: { slug } }), 200)).comments;

  test('comments are added, listed and deleted one by one', async () => {
    const { slug } = await author.publish();
    const [first, second] = [await add(slug, 'First'), await add(slug, 'Second')];
    expect(first).toEqual({
      id: expect.toSatisfy(Number.isInteger),
      createdAt: TIMESTAMP,
      updatedAt: TIMESTAMP,
      body: 'First',
      author: reader.profile,
    });
    expect(await list(slug)).toEqual([first, second]);
    const path = `/api/articles/${slug}/comments/${first.id}`;
    expect(await bodyOf(reader.send('DELETE', path), 204)).toBe('');
    expect(await list(slug)).toEqual([second]);
  });

  test('the list is not paged, and says whom the caller follows', async () => {
    const { slug } = await author.publish();
    await Promise.all(Array.from({ length: 21 }, () => add(slug, 'Again')));
    await bodyOf(author.api.profiles.follow({ params: { username: reader.username } }), 200);
    const following = async (api = client()) =>
      (await list(slug, api)).map((comment) => comment.author.following);
    expect(await following(author.api)).toEqual(Array(21).fill(true));
    expect(await following()).toEqual(Array(21).fill(false));
  });

  test('a comment cannot be blank', async () => {
    await expectError(post((await author.publish()).slug, ''), 422, 'body', "can't be blank");
  });

  test("not even the article's author can delete another's comment", async () => {
    const { slug } = await author.publish();
    const comment = await add(slug, 'Mine');
    const call = author.api.comments.delete({ params: { slug, id: comment.id } });
    await expectError(call, 403, 'comment', 'forbidden');
    expect(await list(slug)).toEqual([comment]);
  });

  test('an unknown article is reported before an unknown comment', async () => {
    const slug = unique('missing');
    const { comments } = reader.api;
    await expectError(comments.list({ params: { slug } }), 404, 'article', 'not found');
    await expectError(post(slug, 'Lost'), 404, 'article', 'not found');
    await expectError(comments.delete({ params: { slug, id: 0 } }), 404, 'article', 'not found');
  });

  test('a comment is found only under its own article', async () => {
    const { id } = await add((await author.publish()).slug, 'Elsewhere');
    const params = { slug: (await author.publish()).slug, id };
    await expectError(reader.api.comments.delete({ params }), 404, 'comment', 'not found');
  });

  test('a comment or favorite that races a deletion either lands or finds no article', async () => {
    for (let round = 0; round < 10; round++) {
      const params = { slug: (await author.publish()).slug };
      const [deleted, comment, favorite] = await Promise.all([
        author.api.articles.delete({ params }),
        post(params.slug, 'Just in time'),
        reader.api.articles.favorite({ params }),
      ]);
      expect(deleted.status).toBe(204);
      expect([201, 404]).toContain(comment.status);
      expect([200, 404]).toContain(favorite.status);
    }
  });
}
