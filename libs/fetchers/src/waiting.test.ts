import { getEventListeners } from 'node:events';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { sleep, unlessAborted } from './waiting';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const never = new Promise<never>(() => {});

it("rejects with the signal's reason, whether it aborts before or during the wait", async () => {
  await expect(unlessAborted(never, AbortSignal.abort('before'))).rejects.toBe('before');
  const controller = new AbortController();
  const waiting = unlessAborted(never, controller.signal);
  controller.abort('during');
  await expect(waiting).rejects.toBe('during');
});

it('ends a sleep early on an abort, and leaves no timer', async () => {
  const controller = new AbortController();
  const sleeps = [sleep(1000, controller.signal), sleep(1000, AbortSignal.abort())];
  controller.abort();
  await Promise.all(sleeps);
  expect(vi.getTimerCount()).toBe(0);
});

it('leaves no listener on a signal that outlives the wait', async () => {
  const { signal } = new AbortController();
  const waits = [sleep(1000, signal), unlessAborted(Promise.resolve(1), signal)];
  await vi.advanceTimersByTimeAsync(1000);
  expect(await Promise.all(waits)).toEqual([undefined, 1]);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});
