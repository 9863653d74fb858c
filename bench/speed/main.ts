// Tenon beside its peers, in turns, in one run. Usage: npm run bench -- [GROUP…]
import { Runner } from './runner';

interface Group {
  /** The first is Tenon; each ratio is its speed against one of the others. */
  contenders: string[];
  requestsPerTurn: number;
}

const groups: Record<string, Group> = {
  node: {
    contenders: ['node.tenon', 'node.bare', 'hono.server', 'orpc.server'],
    requestsPerTurn: 10_000,
  },
  fastify: {
    contenders: ['fastify.tenon', 'fastify.byHand', 'fastify.tsRest'],
    requestsPerTurn: 10_000,
  },
  express: {
    contenders: ['express.tenon', 'express.byHand', 'express.tsRest'],
    requestsPerTurn: 4000,
  },
  nest: { contenders: ['nest.tenon', 'nest.tsRest'], requestsPerTurn: 4000 },
  fetch: { contenders: ['fetch.tenon', 'hono.inProcess'], requestsPerTurn: 10_000 },
  client: { contenders: ['client.tenon', 'client.tsRest'], requestsPerTurn: 50_000 },
  'node-routes': { contenders: ['node.tenon@2000', 'node.tenon'], requestsPerTurn: 10_000 },
  'express-routes': {
    contenders: ['express.tenon@2000', 'express.tenon', 'express.byHand@2000'],
    requestsPerTurn: 1000,
  },
};

const WARM_UP_TURNS = 3;
const TURNS = 31;

const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))]!;

async function compare({ contenders, requestsPerTurn }: Group): Promise<void> {
  const runners: Runner[] = [];
  for (const id of contenders) runners.push(await Runner.start(id));
  const times = runners.map((): number[] => []);
  for (let turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
    for (const [index, runner] of runners.entries()) {
      const time = await runner.time(requestsPerTurn);
      if (turn >= 0) times[index]!.push(time);
    }
  }
  for (const [index, runner] of runners.entries()) {
    const ratios = times[index]!.map((time, turn) => time / times[0]![turn]!);
    const [low, median, high] = [0.25, 0.5, 0.75].map((share) =>
      quantile(ratios, share).toFixed(2),
    );
    const time = `${quantile(times[index]!, 0.5).toFixed(1)} µs`.padStart(9);
    const startUp = `start-up ${runner.ready.startUpMs.toFixed(0)} ms`.padEnd(17);
    const ratio = index ? `${contenders[0]} is ${median}× as fast (quartiles ${low}–${high})` : '';
    console.log(`  ${contenders[index]!.padEnd(20)}${time}   ${startUp}${ratio}`);
    runner.stop();
  }
}

async function watchMemory(): Promise<void> {
  const runner = await Runner.start('node.tenon');
  for (let served = 200_000; served <= 1_000_000; served += 200_000) {
    await runner.time(200_000);
    console.log(
      `  after ${served} requests: ${((await runner.heap()) / 2 ** 20).toFixed(2)} MiB of heap`,
    );
  }
  runner.stop();
}

const known = [...Object.keys(groups), 'memory'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = chosen.find((name) => !known.includes(name));
if (unknown) throw new Error(`There is no group "${unknown}". Choose from: ${known.join(', ')}.`);
for (const name of chosen) {
  console.log(name);
  await (name === 'memory' ? watchMemory() : compare(groups[name]!));
}
