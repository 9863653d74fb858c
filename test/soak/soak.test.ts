// Many callers use every feature at once, while Redis fails. SOAK_SECONDS and SOAK_SEED change the run.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { RedisServer } from '../redis/redis-server';
import { Caller, seeded, type Manner } from './caller';
import { scenarios } from './scenarios';
import { SoakServer } from './server';

const SECONDS = Number(process.env.SOAK_SECONDS ?? 60);
const SEED = Number(process.env.SOAK_SEED ?? 1);
const CALLERS = 32;
/** For what is still being compiled after the warm-up, and the bounded memory of finished keys. */
const HEAP_ALLOWANCE_MIB = 6;
/** How long requests may outlast the run before they count as unanswered. */
const GRACE_MS = 60_000;
const MANNERS: Manner[] = ['prompt', 'prompt', 'prompt', 'slow', 'vanishing'];

const redis = new RedisServer();
const server = new SoakServer();
const faults = new Set<string>();
const successes = new Map(Object.keys(scenarios).map((name) => [name, 0]));
const heap = { before: NaN, after: NaN };

async function play(caller: Caller, name: string) {
  try {
    return await scenarios[name]!(caller);
  } catch (error) {
    if (!server.ending) faults.add(`"${name}" failed: ${error}`);
  }
}

async function keepCalling(caller: Caller, isOver: () => boolean) {
  while (!isOver()) {
    caller.port = caller.pick(server.ports);
    caller.scale = caller.pick([1, 1, 1, 10]);
    caller.manner = caller.pick(MANNERS);
    const name = caller.pick(Object.keys(scenarios));
    if (await play(caller, name)) successes.set(name, successes.get(name)! + 1);
  }
}

/** Pauses and restarts in turn. It is up for most of the time, and at the end. */
async function keepBreakingRedis(isOver: () => boolean) {
  const random = seeded(SEED);
  for (let turn = 0; !isOver(); turn++) {
    await sleep(3000 + 4000 * random());
    await (turn % 2 ? redis.crash() : redis.hang());
    await sleep(500 + 2000 * random());
    await (turn % 2 ? redis.start() : redis.resume());
  }
}

/** The lowest that the heap falls to, once connections have closed and timers have run out. */
async function settledHeap(goal: number) {
  let lowest = await server.heap();
  for (let second = 0; second < 40 && lowest > goal; second++)
    lowest = Math.min(lowest, await sleep(1000).then(() => server.heap()));
  return lowest;
}

const TIMEOUT_MS = SECONDS * 1000 + 4 * GRACE_MS;

beforeAll(async () => {
  await server.start((await redis.start()).url);
  const callerFor = (index: number, signal: AbortSignal) =>
    new Caller(index, SEED, signal, (fault) => faults.add(fault));

  // Each scenario runs once on each host first, so that loaded code is not taken for a leak.
  await Promise.all(
    server.ports.map(async (port, index) => {
      const caller = callerFor(CALLERS + index, AbortSignal.timeout(GRACE_MS));
      caller.port = port;
      for (const name in scenarios) await play(caller, name);
    }),
  );
  heap.before = await sleep(1000).then(() => server.heap());

  const end = Date.now() + SECONDS * 1000;
  const isOver = () => Date.now() > end || !!server.ending;
  const signal = AbortSignal.timeout(SECONDS * 1000 + GRACE_MS);
  setMaxListeners(0, signal);
  const callers = Array.from({ length: CALLERS }, (_, index) => callerFor(index, signal));
  await Promise.all([keepBreakingRedis(isOver), ...callers.map((one) => keepCalling(one, isOver))]);
  heap.after = await settledHeap(heap.before + HEAP_ALLOWANCE_MIB);

  const played = [...successes.values()].reduce((sum, count) => sum + count);
  const [before, after] = [heap.before.toFixed(1), heap.after.toFixed(1)];
  console.log(`Seed ${SEED}: ${played} scenarios worked; heap ${before} MiB, then ${after} MiB`);
}, TIMEOUT_MS);

afterAll(() => Promise.all([server.stop(), redis.remove()]));

it('keeps its process', () => expect(server.ending).toBeUndefined());

it("gives each caller the right replies, with no secret and nobody else's data", () =>
  expect([...faults]).toEqual([]));

it('runs no keyed handler twice', () => {
  expect(server.runs.size).toBeGreaterThan(0);
  expect([...server.runs].filter(([, count]) => count > 1)).toEqual([]);
});

it("reports no caller's behaviour as the application's error", () =>
  expect([...server.errors]).toEqual([]));

it('gives its heap back', () => expect(heap.after).toBeLessThan(heap.before + HEAP_ALLOWANCE_MIB));

it('has seen every scenario work', () =>
  expect([...successes].filter(([, count]) => !count)).toEqual([]));
