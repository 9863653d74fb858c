// One application, built by `next build` against dist/ and served by `next start`.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, it } from 'vitest';
import type { App, ConformanceHost } from '../host';
import { describeConformance } from '../suite';

const next = createRequire(import.meta.url).resolve('next/dist/bin/next');
const settings = {
  cwd: join(import.meta.dirname, 'next-app'),
  env: { ...process.env, NODE_ENV: 'production' as const, NEXT_TELEMETRY_DISABLED: '1' },
};

let origin: string;
let buildLog: string;

beforeAll(async () => {
  const built = await promisify(execFile)(process.execPath, [next, 'build'], settings);
  buildLog = built.stdout + built.stderr;
  const server = spawn(process.execPath, [next, 'start', '-p', '0', '-H', '127.0.0.1'], settings);
  const exited = once(server, 'exit');
  let log = '';
  origin = await new Promise((resolve, reject) => {
    for (const output of [server.stdout, server.stderr]) {
      output.on('data', (chunk) => {
        log += chunk;
        if (log.includes('Ready')) resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(log)![0]);
      });
    }
    void exited.then(() => reject(new Error(`next start exited: ${log}`)));
  });
  return () => {
    server.kill('SIGKILL');
    return exited;
  };
}, 600_000);

const at =
  (root: string): ConformanceHost['start'] =>
  async ({ name }: App) => ({
    url: origin + root + (name === 'events' ? '/events' : ''),
    close() {},
  });

describeConformance({
  name: 'Next, Pages Router',
  invalidBody: 'first',
  lacks: ['own 500'],
  start: at('/api/raw'),
});

describeConformance({
  name: 'Next, Pages Router behind its body parser',
  invalidBody: 'first',
  lacks: ['own 500', 'own body parsing', 'raw body', 'streamed requests', 'binary bodies'],
  start: at('/api/parsed'),
});

describeConformance({
  name: 'Next, App Router on Node',
  invalidBody: 'described',
  lacks: ['peer address', 'raw query'],
  start: at('/node'),
});

for (const [router, root] of Object.entries({ App: '/edge', Pages: '/api/edge' })) {
  describeConformance({
    name: `Next, ${router} Router on the edge`,
    invalidBody: 'described',
    // The sandbox of `next start` holds a reply back until the request has ended.
    lacks: ['peer address', 'raw query', 'streamed requests'],
    start: at(root),
  });
}

const upload = (path: string, type: string, body: BodyInit) =>
  fetch(`${origin}/api/parsed${path}`, { method: 'POST', headers: { 'content-type': type }, body });

it.each([
  ['/bodies/bytes', 'application/octet-stream', Uint8Array.of(0xff), 415],
  ['/limits/form', 'application/x-www-form-urlencoded', 'a=1&'.repeat(1001), 400],
])(
  "names the cure when Next's parser has spoilt a body for %s",
  async (path, type, body, status) => {
    const response = await upload(path, type, body);
    expect(response.status).toBe(status);
    expect(await response.text()).toContain('bodyParser: false');
  },
);

it('builds for the edge with no word of a Node module', () => {
  expect(buildLog).toContain('/edge/[...path]');
  expect(buildLog).not.toMatch(/Node\.js (module|API)/);
});

it.each([
  ['/a%20b', { params: { name: 'a b' }, query: {} }],
  ['/a?page=2', { params: { name: 'a' }, query: { page: 2 } }],
  ['/a?id=1', { params: { name: 'a' }, query: { id: 1 } }],
])('serves a single route at %s', async (path, seen) => {
  expect(await (await fetch(`${origin}/api/single${path}`)).json()).toEqual(seen);
});
