import { beforeAll, expect, test } from 'vitest';
import { bodyOf, expectError, PASSWORD, type Api, type TestUser } from './api';

export function requestTests({ client, send, signUp }: Api) {
  let member: TestUser;
  beforeAll(async () => void (member = await signUp()));

  test('successes and errors are JSON in UTF-8', async () => {
    for (const path of ['/api/tags', '/api/user']) {
      const { headers } = await send('GET', path);
      expect(headers.get('content-type')).toBe('application/json; charset=utf-8');
    }
  });

  test.each([
    ['GET', '/user'],
    ['PUT', '/user'],
    ['POST', '/profiles/nobody/follow'],
    ['DELETE', '/profiles/nobody/follow'],
    ['GET', '/articles/feed'],
    ['POST', '/articles'],
    ['PUT', '/articles/missing'],
    ['DELETE', '/articles/missing'],
    ['POST', '/articles/missing/favorite'],
    ['DELETE', '/articles/missing/favorite'],
    ['POST', '/articles/missing/comments'],
    ['DELETE', '/articles/missing/comments/1'],
  ])('%s %s asks for a token before anything else', (method, path) =>
    expectError(send(method, `/api${path}`), 401, 'token', 'is missing'),
  );

  test('a bad token is refused, even where none is needed', async () => {
    const unsigned = member.token.replace(/[^.]+$/, '');
    for (const header of [`Bearer ${member.token}`, `Token ${unsigned}`, 'Token x', 'Token']) {
      for (const path of ['/api/user', '/api/articles']) {
        await expectError(send('GET', path, undefined, header), 401, 'token', 'is invalid');
      }
    }
  });

  test('a stale token does not get in the way of signing in', async () => {
    const user = { email: member.email, password: PASSWORD };
    await bodyOf(client('stale').users.login({ body: { user } }), 200);
  });

  test('every field at fault is reported', async () => {
    const blank = ["can't be blank"];
    expect(await bodyOf(send('POST', '/api/users', { user: {} }), 422)).toEqual({
      errors: { username: blank, email: blank, password: blank },
    });
  });

  test.each([
    ['limit', 'GET', '/articles?limit=0'],
    ['limit', 'GET', '/articles?limit=1.5'],
    ['limit', 'GET', '/articles/feed?limit=many'],
    ['offset', 'GET', '/articles?offset=-1'],
    ['offset', 'GET', '/articles?offset=99999999999999999999'],
    ['tag', 'GET', '/articles?tag=%00'],
    ['author', 'GET', '/articles?author[x]=y'],
    ['slug', 'GET', '/articles/a%00b'],
    ['username', 'GET', '/profiles/%00'],
    ['id', 'DELETE', '/articles/missing/comments/2147483648'],
    ['id', 'DELETE', '/articles/missing/comments/one'],
    ['bio', 'PUT', '/user', { user: { bio: 'a\0b' } }],
    ['bio', 'PUT', '/user', { user: { bio: '\ud800' } }],
    ['username', 'PUT', '/user', { user: { username: 'x'.repeat(5000) } }],
    ['username', 'PUT', '/user', { user: { username: '..' } }],
    ['tagList', 'PUT', '/articles/missing', { article: { tagList: ['\0'] } }],
    ['article', 'POST', '/articles', {}],
    ['body', 'POST', '/articles', []],
  ])('an odd %s is 422: %s %s (%#)', async (key, method, path, body = undefined) => {
    expect(await bodyOf(member.send(method, `/api${path}`, body), 422)).toEqual({
      errors: { [key]: [expect.any(String)] },
    });
  });

  test("JSON that cannot be read is 400, in Conduit's format", async () => {
    expect(await bodyOf(send('POST', '/api/users', '{"user":'), 400)).toEqual({
      errors: { request: [expect.stringContaining('JSON')] },
    });
  });
}
