import { memoryStore } from 'tenon-rest/policies';
import { expect, test, vi } from 'vitest';
import { announcements } from './announcements';

function listen() {
  const unsubscribe = vi.fn();
  const subscribe = vi.fn(async (..._args: any[]) => unsubscribe);
  const controller = new AbortController();
  const heard = announcements({ ...memoryStore(), subscribe }, 'news', controller.signal);
  return { heard, controller, unsubscribe, subscription: () => subscribe.mock.calls[0]! };
}

test('what is announced while the caller is busy is not lost, and counts once', async () => {
  const { heard, controller, subscription, unsubscribe } = listen();
  await heard.next();
  const [, listener] = subscription();
  listener('');
  listener('');
  expect((await heard.next()).done).toBe(false);

  const waiting = heard.next();
  await new Promise(setImmediate);
  controller.abort();
  expect((await waiting).done).toBe(true);
  expect(unsubscribe).toHaveBeenCalledOnce();
});

test('a break in the subscription counts as an announcement', async () => {
  const { heard, subscription } = listen();
  await heard.next();
  const waiting = heard.next();
  subscription()[2].onGap();
  expect((await waiting).done).toBe(false);
});
