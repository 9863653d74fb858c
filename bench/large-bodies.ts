// Sends and fetches 1 GiB, per host: `npx tsx bench/large-bodies.ts [HOST...]`.
// Each server has a 256 MB heap. Buffers live outside the heap, so resident memory is checked too.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { hosts } from './large-bodies/server';

const MIB = 1024 * 1024;
const GIB = 1024 * MIB;
/** Room for the 25 MiB that an upload may have, and for garbage that is yet to be collected. */
const MOST_GROWTH = 128 * MIB;

const UPLOADS = [
  { type: 'application/json', isChunked: false },
  { type: 'application/json', isChunked: true },
  { type: 'multipart/form-data; boundary=b', isChunked: false },
  { type: 'multipart/form-data; boundary=b', isChunked: true },
];

/** Keeps sending whatever the reply is, until the server closes. Gives the status, if one came. */
async function upload(url: string, { type, isChunked }: (typeof UPLOADS)[number]): Promise<string> {
  const data = ' '.repeat(MIB);
  const chunk = Buffer.from(isChunked ? `${MIB.toString(16)}\r\n${data}\r\n` : data);
  const framing = isChunked ? 'transfer-encoding: chunked' : `content-length: ${GIB}`;
  function* request(): Generator<string | Buffer> {
    yield `POST /upload HTTP/1.1\r\nhost: bench\r\ncontent-type: ${type}\r\n${framing}\r\n\r\n`;
    for (let sent = 0; sent < GIB; sent += MIB) yield chunk;
    if (isChunked) yield '0\r\n\r\n';
  }
  const socket = connect({
    host: '127.0.0.1',
    port: Number(new URL(url).port),
    allowHalfOpen: true,
  });
  let reply = '';
  socket.on('data', (bytes) => (reply += bytes));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  // A server that has refused the body breaks the pipe.
  await pipeline(Readable.from(request()), socket).catch(() => {});
  await closed;
  return reply.split(' ')[1] ?? 'reset';
}

/** Waits before it reads, so that a server with no back-pressure runs ahead. Gives the bytes read. */
async function download(url: string, bytes: number): Promise<number> {
  const [response] = await once(get(`${url}/download/${bytes}`), 'response');
  await setTimeout(1000);
  let received = 0;
  for await (const chunk of response) received += chunk.length;
  return received;
}

async function measure(host: string): Promise<Record<string, unknown>> {
  const server = fork(new URL('./large-bodies/server.ts', import.meta.url), [host], {
    execArgv: [...process.execArgv, '--max-old-space-size=256'],
  });
  const exited = once(server, 'exit').then(() => Promise.reject(new Error(`${host} has exited`)));
  try {
    const [url] = await Promise.race([once(server, 'message'), exited]);
    const peak = async (): Promise<number> => (await fetch(`${url}/memory`)).json();
    const peaks = { 'at rest': await peak(), '128 MiB down': 0, '1 GiB down': 0, '1 GiB up': 0 };
    await download(url, 128 * MIB);
    peaks['128 MiB down'] = await peak();
    const received = await download(url, GIB);
    peaks['1 GiB down'] = await peak();
    const statuses = await Promise.all(UPLOADS.map((kind) => upload(url, kind)));
    peaks['1 GiB up'] = await peak();

    const holds =
      received === GIB &&
      statuses.every((status) => status === '413') &&
      peaks['1 GiB down'] - peaks['at rest'] < MOST_GROWTH &&
      peaks['1 GiB up'] - peaks['1 GiB down'] < MOST_GROWTH;
    if (!holds) process.exitCode = 1;
    const inMib = Object.entries(peaks).map(([step, bytes]) => [step, Math.round(bytes / MIB)]);
    return { host, ...Object.fromEntries(inMib), uploads: statuses.join(' '), holds };
  } finally {
    server.kill();
  }
}

const chosen = process.argv.slice(2);
const unknown = chosen.find((host) => !Object.hasOwn(hosts, host));
if (unknown) throw new Error(`${unknown} is not one of ${Object.keys(hosts).join(', ')}`);

const rows = [];
for (const host of chosen.length ? chosen : Object.keys(hosts)) rows.push(await measure(host));
console.log('Peak resident memory of the server in MiB, after each step:');
console.table(rows);
