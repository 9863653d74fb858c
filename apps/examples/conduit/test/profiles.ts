import { expect, test } from 'vitest';
import { bodyOf, expectError, unique, type Api } from './api';

export function profileTests({ client, signUp }: Api) {
  test('following can be repeated and undone, and shows only to the follower', async () => {
    const [fan, star] = await Promise.all([signUp(), signUp()]);
    const params = { username: star.username };
    const expectFollowing = async (call: Promise<any>, following: boolean) =>
      expect(await bodyOf(call, 200)).toEqual({ profile: { ...star.profile, following } });

    await expectFollowing(fan.api.profiles.get({ params }), false);
    await expectFollowing(fan.api.profiles.follow({ params }), true);
    await expectFollowing(fan.api.profiles.follow({ params }), true);
    await expectFollowing(fan.api.profiles.get({ params }), true);
    await expectFollowing(star.api.profiles.get({ params }), false);
    await expectFollowing(client().profiles.get({ params }), false);
    await expectFollowing(fan.api.profiles.unfollow({ params }), false);
    await expectFollowing(fan.api.profiles.unfollow({ params }), false);
    await expectFollowing(fan.api.profiles.get({ params }), false);
  });

  test('a name with any characters can be fetched', async () => {
    const { username, profile } = await signUp(unique('é/?#%41 名'));
    expect(await bodyOf(client().profiles.get({ params: { username } }), 200)).toEqual({ profile });
  });

  test('an unknown profile is not found', async () => {
    const { get, follow, unfollow } = (await signUp()).api.profiles;
    for (const call of [get, follow, unfollow]) {
      const params = { username: unique('nobody') };
      await expectError(call({ params }), 404, 'profile', 'not found');
    }
  });
}
