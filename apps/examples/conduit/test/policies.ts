import { expect, test } from 'vitest';
import { bodyOf, PASSWORD, unique, type Api, type TestUser } from './api';

export function policyTests({ client, signUp }: Api, baseUrl: () => string) {
  const login = (email: string, password: string) =>
    client().users.login({ body: { user: { email, password } } });

  test('an account can be tried ten times, however its email is spelled', async () => {
    const [{ email }, other] = [await signUp(), await signUp()];
    const spellings = Array.from({ length: 12 }, (_, n) => (n % 2 ? email : email.toUpperCase()));
    const replies = await Promise.all(spellings.map((spelling) => login(spelling, 'a guess')));
    expect(replies.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429]);
    const refused = replies.find(({ status }) => status === 429)!;
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    await bodyOf(login(other.email, PASSWORD), 200);
  });

  test('an article that is sent twice is published once', async () => {
    const [author, other] = [await signUp(), await signUp()];
    const extraHeaders = { 'idempotency-key': unique('key') };
    const create = ({ api }: TestUser, title = 'Once') =>
      api.articles.create({
        body: { article: { title, description: 'd', body: 'b' } },
        extraHeaders,
      });

    const first = await bodyOf(create(author), 201);
    expect(await bodyOf(create(author), 201)).toEqual(first);
    await bodyOf(create(author, 'Another'), 422);
    expect((await bodyOf(create(other), 201)).article.author.username).toBe(other.username);
    const page = await bodyOf(client().articles.list({ query: { author: author.username } }), 200);
    expect(page.articlesCount).toBe(1);
  });

  test('a front end on another origin may call, and read errors', async () => {
    const origin = 'https://front.example';
    const preflight = await fetch(`${baseUrl()}/api/articles`, {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-method': 'POST' },
    });
    expect(preflight.status).toBe(204);
    expect(preflight.headers.get('access-control-allow-origin')).toBe('*');
    expect(preflight.headers.get('access-control-allow-headers')).toMatch(
      /Content-Type.*Authorization.*Idempotency-Key/,
    );
    const refused = await fetch(`${baseUrl()}/api/user`, { headers: { origin } });
    expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([
      401,
      '*',
    ]);
  });
}
