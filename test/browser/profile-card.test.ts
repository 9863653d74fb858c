import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { button, useConduit } from './support';

const HINT = 'the server is slow';

const count = (page: Page, label: string) => page.getByText(label, { exact: true }).waitFor();

describe('the profile card', () => {
  const { visit, signUp } = useConduit();

  test('changes its count when another user follows and unfollows, with no new request', async () => {
    const [star, fan] = [await signUp(), await signUp()];
    const path = `/profile/${star.username}`;
    const [onlooker, follower] = [await visit(path), await visit(path, { as: fan })];
    await count(onlooker, '0 followers');
    // A slow machine can miss the budget, and a degraded card asks again until it is on time.
    await expect.poll(() => onlooker.getByText(HINT).count()).toBe(0);
    await onlooker.route('**/contracts/ProfileCard?*', () => {});

    await button(follower, 'Follow').click();
    for (const page of [onlooker, follower]) await count(page, '1 follower');
    await button(follower, 'Unfollow').click();
    await count(onlooker, '0 followers');
  });
});

describe('with a slow resolver, the profile card', () => {
  const { visit, signUp } = useConduit({ CARD_DELAY_MS: '1500' });

  test('waits the first time, and then shows the last count with a hint', async () => {
    const star = await signUp();
    const page = await visit('/');
    const latencyOf = async (load: () => Promise<unknown>) => {
      const reply = page.waitForResponse(/contracts\/ProfileCard/);
      await load();
      return (await reply).headers()['tenon-latency'];
    };
    expect(await latencyOf(() => page.goto(`/profile/${star.username}`))).toBe('violated');
    await count(page, '0 followers');
    expect(await page.getByText(HINT).count()).toBe(0);

    // The stream's own resolve could end just as the page asks, and so answer it in time.
    await page.route('**/contracts/events?*', () => {});
    expect(await latencyOf(() => page.reload())).toBe('degraded');
    await page.getByText(HINT).waitFor();
    await count(page, '0 followers');
  });
});
