import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createNodeHandler } from 'tenon-rest/node';
import { contract, max } from 'tenon-rest/reactive';
import { implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createProject } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';
import { codesOf, report } from '../../test/json-report';
import { configOf, declare } from '../../../../reactive-tools/src/test/contracts';

async function listen(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  onTestFinished(close);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close };
}

function projectOf(latency: object, config = '') {
  const fields = `params: { id: 'number' }, shape: { a: 'string' }, constraints: { latency: ${JSON.stringify(latency)} }`;
  return createProject({
    'contracts/card.contract.ts': declare('Card', fields),
    'tenon.config.ts': configOf(config),
  });
}

/** A real server, whose resolver takes at least `delayMs`. */
async function serve(latency: any, delayMs: number, cache?: object) {
  const ids: number[] = [];
  const Card = contract({
    name: 'Card',
    params: { id: 'number' },
    shape: { a: 'string' },
    constraints: { latency },
  });
  const resolve = async ({ id }) => (ids.push(id), await sleep(delayMs), { a: 'a' });
  const served = serveContracts([implementContract(Card, { resolve, cache })]);
  return { ...(await listen(createNodeHandler(served.contract, served.router))), ids };
}

const argvFor = (url: string, ...more: string[]) => [
  'diagnose',
  'Card',
  '--url',
  url,
  '--param',
  'id=7',
  '--samples',
  '4',
  '--warmup',
  '1',
  ...more,
];

test('warms up, passes a contract that is met, and owns up to a cache', async () => {
  const { url, ids } = await serve(max('1m'), 0, { ttl: '1h' });
  const { code, stdout } = await runTenon(argvFor(url), projectOf(max('1m')));
  expect([code, ids]).toEqual([0, [7]]);
  expect(stdout).toMatch(
    /p50 [\d.]+ ms, p95 [\d.]+ ms, p99 [\d.]+ ms[^]*4 hit, 0 stale, 0 miss[^]*✓ Within its budget[^]*the resolver was not measured/,
  );
});

test('counts violated replies, and suggests a budget that covers them', async () => {
  const { url } = await serve(max('5ms'), 30);
  const result = await report(argvFor(url), projectOf(max('5ms')));
  expect(result).toMatchObject({ code: 1, samples: 4, violated: 4, degraded: 0, failed: 0 });
  expect(result.server.p50).toBeGreaterThan(25);
  expect(result.remedies).toEqual([
    expect.stringContaining('cache: { ttl'),
    expect.stringContaining("fallback: 'cachedVersion'"),
    expect.stringContaining('Relax the budget'),
  ]);
  expect(Number(/'(\d+)ms'/.exec(result.remedies[2])![1])).toBeGreaterThanOrEqual(
    result.roundTrip.p99,
  );
});

test('a fallback does not pass for a met budget, nor does its time for the resolver', async () => {
  const latency = max('20ms', { fallback: 'cachedVersion' });
  let calls = 0;
  const Card = contract({ name: 'Card', shape: { a: 'string' }, constraints: { latency } });
  const resolve = () => (calls++ ? new Promise<never>(() => {}) : { a: 'a' });
  const served = serveContracts([implementContract(Card, { resolve })], { onError() {} });
  const { url } = await listen(createNodeHandler(served.contract, served.router));
  const result = await report(argvFor(url), projectOf(latency));
  expect(result).toMatchObject({ code: 1, degraded: 4, cache: { fallback: 4 } });
  expect(result.remedies.join()).toMatch(/older value stood in for 4/);
  expect(result.remedies.join()).not.toMatch(/Relax/);
});

test('blames the way to the server when the contract itself is quick', async () => {
  const { url } = await listen(async (_req, res) => {
    await sleep(30);
    res.setHeader('server-timing', 'contract;dur=1.0;desc=miss').end('{}');
  });
  const { remedies } = await report(argvFor(url), projectOf(max('5ms')));
  expect(remedies[0]).toContain('the network and middleware');
});

test('quick errors do not pass for speed', async () => {
  const { url } = await listen((_req, res) => res.writeHead(500).end());
  expect(await report(argvFor(url), projectOf(max('1m')))).toMatchObject({
    code: 1,
    failed: 4,
    roundTrip: null,
  });
});

test('gives up on a server that never answers', async () => {
  const { url } = await listen(() => {});
  const result = await report(
    argvFor(url, '--timeout', '20', '--samples', '50'),
    projectOf(max('1m')),
  );
  expect(result).toMatchObject({ code: 1, samples: 3, failed: 3 });
});

test.each<[RequestListener, string]>([
  [
    (req, res) => res.writeHead(401).end(`bad ${req.headers.authorization}`),
    'status 401: bad [redacted]; sign in',
  ],
  [(_req, res) => res.end('<html>'), 'status 200 without JSON data'],
  [(_req, res) => res.writeHead(302, { location: '/login' }).end(), 'status 302'],
])('does not time a reply that is not the data (%#)', async (listener, cause) => {
  const { url } = await listen(listener);
  expect(
    await runTenon(argvFor(url, '-H', 'Authorization: Bearer secret-token'), projectOf(max('1m'))),
  ).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

test('refuses a wrong call', async () => {
  const { url, close } = await listen((_req, res) => res.writeHead(404).end());
  const project = projectOf(max('1m'), `measure: { url: '${url}' }`);
  const errorOf = async (argv: string[]) => (await runTenon(argv, project)).stderr;
  expect(await errorOf(['diagnose', 'Card'])).toContain('--url is missing');
  expect(await errorOf(['diagnose', 'Cart', '--url', url])).toContain('did you mean Card?');
  expect(await errorOf(argvFor(url, '--param', 'di=1'))).toContain('Card has no param "di"');
  close();
  expect(await errorOf(argvFor(url))).toContain(`cannot reach ${url}`);
});

describe('strictLatency', () => {
  const strict = (more = '') =>
    `validation: { strictLatency: true }, measure: { samples: 3, params: { Card: { id: 3 } }, ${more} }`;

  test('says so when there is no server', async () => {
    expect(await runTenon(['compile'], projectOf(max('1ms'), strict()))).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('no latency was checked, as there is no server'),
    });
  });

  test('fails compile on a missed budget, but not a draft', async () => {
    const { url, ids } = await serve(max('5ms'), 30);
    const project = projectOf(max('5ms'), strict(`url: '${url}'`));
    const { code, problems } = await report(['compile'], project);
    expect([code, codesOf(problems), project.has('generated')]).toEqual([
      1,
      ['latency-missed'],
      false,
    ]);
    expect(ids).toEqual(Array(8).fill(3));
    expect((await runTenon(['compile', '--draft'], project)).code).toBe(0);
    expect(ids).toHaveLength(8);
  });

  test('passes a budget that is met', async () => {
    const { url, ids } = await serve(max('1m'), 0);
    expect(await report(['compile', '--url', url], projectOf(max('1m'), strict()))).toMatchObject({
      code: 0,
      problems: [],
    });
    expect(ids).toHaveLength(8);
  });

  test('fails on a contract that is not served', async () => {
    const { url } = await listen((_req, res) => res.writeHead(404).end());
    expect(await report(['validate', '--url', url], projectOf(max('1m'), strict()))).toMatchObject({
      code: 1,
      problems: [{ level: 'error', code: 'latency-not-measured' }],
    });
  });
});
