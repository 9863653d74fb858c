import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { CommandGate } from './command-gate';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A gate in front of nodes that are named by their keys, and answer only when told to. */
function open(timeoutMs: number) {
  const gate = new CommandGate({ nodeOf: (key) => key, isReady: () => true }, timeoutMs, () => {});
  const held: ((answer: string) => void)[] = [];
  const outcomeOf = (sent: Promise<string>) => sent.catch((error: Error) => error.message);
  return {
    held,
    stall: (node = 'a') =>
      outcomeOf(gate.send(node, () => new Promise((answer) => held.push(answer)))),
    ask: (node = 'a') => outcomeOf(gate.send(node, async () => 'answered')),
  };
}

it('refuses commands only for the node that is silent, until it has caught up', async () => {
  const { held, stall, ask } = open(1000);
  const first = [stall(), stall()];
  await vi.advanceTimersByTimeAsync(1100);
  expect(await Promise.all(first)).toEqual(Array(2).fill('Redis did not answer in 1000 ms'));
  expect([await ask('b'), await ask('a')]).toEqual(['answered', 'Redis is not answering']);
  held[0]!('late');
  await vi.advanceTimersByTimeAsync(0);
  expect(await ask()).toBe('Redis is not answering');
  held[1]!('late');
  await vi.advanceTimersByTimeAsync(0);
  expect(await ask()).toBe('answered');
});

it('leaves few commands with a node that is silent for a day', async () => {
  const { held, stall } = open(1000);
  for (let minute = 0; minute < 24 * 60; minute++) {
    void stall();
    await vi.advanceTimersByTimeAsync(60_000);
  }
  expect(held.length).toBeLessThan(20);
});

it('opens again when the client has lost a command but answers the next', async () => {
  const { stall, ask } = open(1000);
  void stall();
  await vi.advanceTimersByTimeAsync(2100);
  expect([await ask(), await ask()]).toEqual(['answered', 'answered']);
});

it('takes a burst, but no more once the node is quiet, however long the timeout', async () => {
  const { held, stall, ask } = open(3_600_000);
  for (let count = 0; count < 10_500; count++) void stall();
  expect(held).toHaveLength(10_500);
  await vi.advanceTimersByTimeAsync(1100);
  expect(await ask()).toBe('Redis is not answering');
});
