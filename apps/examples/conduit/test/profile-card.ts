import { eventStream, initClient } from 'tenon-rest';
import { expect, test } from 'vitest';
import { unique, type Api } from './api';

export function profileCardTests({ signUp }: Api, baseUrl: () => string) {
  const card = (username: string) => `ProfileCard?username=${encodeURIComponent(username)}`;
  const read = (username: string) => fetch(`${baseUrl()}/api/contracts/${card(username)}`);

  test('the follower count is pushed on follow and on unfollow', async () => {
    const [fan, star] = await Promise.all([signUp(), signUp(unique('é/?#%41 名'))]);
    const params = { username: star.username };
    expect(await (await read(star.username)).json()).toEqual({ followers: 0 });

    const responses = { 200: eventStream(null) };
    const events = { method: 'GET', path: '/api/contracts/events', responses } as const;
    const client = initClient({ events }, { baseUrl: baseUrl() });
    const { body } = await client.events({ query: { watch: card(star.username) } } as never);
    const changes = [fan.api.profiles.follow, fan.api.profiles.unfollow];
    const counts: number[] = [];
    for await (const { data } of body as AsyncIterable<{ data: { followers: number } }>) {
      counts.push(data.followers);
      if (!(await changes.shift()?.({ params }))) break;
    }
    expect(counts).toEqual([0, 1, 0]);
  });

  test('an unknown user has no card', async () => {
    const response = await read(unique('nobody'));
    expect(response.status).toBe(404);
    expect(await response.json()).toEqual({ errors: { profile: ['not found'] } });
  });
}
