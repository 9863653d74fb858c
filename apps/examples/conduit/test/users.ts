import { beforeAll, expect, test } from 'vitest';
import { bodyOf, expectError, PASSWORD, unique, type Api, type TestUser } from './api';

export function userTests({ client, send, signUp }: Api) {
  let member: TestUser;
  beforeAll(async () => void (member = await signUp()));

  const newUser = () => {
    const username = unique('user');
    return { username, email: `${username}@example.com`, password: PASSWORD };
  };
  const register = (user: object) => send('POST', '/api/users', { user });
  const login = (email: string, password: string) =>
    client().users.login({ body: { user: { email, password } } });

  test('registering, signing in and asking each give the user, with a usable token', async () => {
    const { password, ...names } = newUser();
    const expected = { user: { ...names, bio: null, image: null, token: expect.any(String) } };
    const registered = await bodyOf(register({ ...names, password }), 201);
    const signedIn = await bodyOf(login(names.email.toUpperCase(), password), 200);
    const current = await bodyOf(client(signedIn.user.token).users.current(), 200);
    for (const body of [registered, signedIn, current]) {
      expect(body).toEqual(expected);
      expect(await bodyOf(client(body.user.token).users.current(), 200)).toEqual(expected);
    }
  });

  test.each(['username', 'email', 'password'])('%s cannot be blank', async (field) => {
    const expectBlank = (call: ReturnType<typeof send>) =>
      expectError(call, 422, field, "can't be blank");
    for (const value of [undefined, null, '']) {
      const user = { ...newUser(), [field]: value };
      await expectBlank(register(user));
      if (field !== 'username') await expectBlank(send('POST', '/api/users/login', { user }));
      if (value !== undefined) await expectBlank(member.send('PUT', '/api/user', { user }));
    }
  });

  test.each(['no-at-sign', 'user@', 7])('the email %j is invalid', async (email) => {
    const user = { ...newUser(), email };
    await expectError(register(user), 422, 'email', 'is invalid');
    await expectError(send('POST', '/api/users/login', { user }), 422, 'email', 'is invalid');
    await expectError(member.send('PUT', '/api/user', { user }), 422, 'email', 'is invalid');
  });

  test('a username or email in use is a conflict, and your own is not', async () => {
    const other = await signUp();
    for (const [field, value] of [
      ['username', member.username],
      ['email', member.email],
      ['email', member.email.toUpperCase()],
    ] as const) {
      const body = { user: { ...newUser(), [field]: value } };
      await expectError(client().users.register({ body }), 409, field, 'has already been taken');
      await expectError(other.api.users.update({ body }), 409, field, 'has already been taken');
    }
    const user = { username: other.username, email: other.email };
    await bodyOf(other.api.users.update({ body: { user } }), 200);
  });

  test('of several who want one name at once, one gets it', async () => {
    const username = unique('wanted');
    const replies = await Promise.all([1, 2, 3, 4].map(() => register({ ...newUser(), username })));
    expect(replies.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);
  });

  test('a wrong password and an unknown email get the same answer', async () => {
    await expectError(login(member.email, 'wrong'), 401, 'credentials', 'invalid');
    await expectError(login(newUser().email, PASSWORD), 401, 'credentials', 'invalid');
  });

  test('an update is partial, and tokens outlive a change of name and email', async () => {
    const { api } = await signUp();
    const { username, email } = newUser();
    await bodyOf(api.users.update({ body: { user: { bio: 'Kept' } } }), 200);
    const { user } = await bodyOf(api.users.update({ body: { user: { username, email } } }), 200);
    for (const caller of [api, client(user.token)]) {
      const current = await bodyOf(caller.users.current(), 200);
      expect(current.user).toMatchObject({ username, email, bio: 'Kept', image: null });
    }
    await bodyOf(login(email, PASSWORD), 200);
  });

  test('an update needs at least one field', () =>
    expectError(member.api.users.update({ body: { user: {} } }), 422, 'user', "can't be blank"));

  test.each(['', null])('%j clears the bio and the image', async (empty) => {
    const filled = { bio: 'Something', image: 'https://example.com/a.png' };
    const update = (user: object) => bodyOf(member.api.users.update({ body: { user } }), 200);
    expect((await update(filled)).user).toMatchObject(filled);
    await update({ bio: empty, image: empty });
    const { user } = await bodyOf(member.api.users.current(), 200);
    expect(user).toMatchObject({ bio: null, image: null });
  });

  test('a new password has 8 characters or more, of any kind, and replaces the old', async () => {
    const { api, email } = await signUp();
    const change = (password: string) => api.users.update({ body: { user: { password } } });
    await expectError(change('7 chars'), 422, 'password', 'is too short (minimum is 8 characters)');
    for (const password of ['a'.repeat(8), 'a'.repeat(64)]) {
      await bodyOf(change(password), 200);
      await bodyOf(login(email, password), 200);
    }
    await bodyOf(login(email, PASSWORD), 401);
  });
}
