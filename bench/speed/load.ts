import { deepStrictEqual } from 'node:assert';
import { connect } from 'node:net';
import type { Sample } from './workload';

const CONNECTIONS = 16;

const toBytes = ({ method, url, body }: Sample): Buffer =>
  Buffer.from(
    `${method} ${url} HTTP/1.1\r\nhost: localhost\r\naccept: */*\r\nuser-agent: bench\r\n` +
      (body
        ? `content-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n${body}`
        : '\r\n'),
  );

/** Fails unless the server gives the right replies, and refuses what the schemas refuse. */
export async function checkServer(port: number, samples: Sample[]): Promise<void> {
  const send = ({ method, url, body }: Sample): Promise<Response> =>
    fetch(`http://127.0.0.1:${port}${url}`, {
      method,
      body,
      headers: body ? { 'content-type': 'application/json' } : {},
    });
  const [get, post] = samples.slice(-2) as [Sample, Sample];
  for (const sample of [get, post]) {
    const response = await send(sample);
    deepStrictEqual([response.status, await response.json()], [sample.status, sample.reply]);
  }
  for (const invalid of [
    { ...get, url: `${get.url}00` },
    { ...post, body: '{}' },
  ]) {
    deepStrictEqual((await send(invalid)).status, 400);
  }
}

/** Sends `count` requests over kept-alive connections, cheaply enough to leave the server its core. */
export async function load(port: number, samples: Sample[], count: number): Promise<void> {
  const requests = samples.map(toBytes);
  let sent = 0;
  const drive = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const socket = connect({ port, host: '127.0.0.1', noDelay: true }).on('error', reject);
      const next = (): unknown =>
        sent < count ? socket.write(requests[sent++ % requests.length]!) : socket.end(resolve);
      let reply = '';
      socket.on('connect', next).on('data', (chunk: Buffer) => {
        reply += chunk.toString('latin1');
        const isChunked = /transfer-encoding/i.test(reply);
        if (!reply.endsWith(isChunked ? '0\r\n\r\n' : '}')) return;
        if (!reply.startsWith('HTTP/1.1 20'))
          return reject(new Error(`A request failed:\n${reply}`));
        reply = '';
        next();
      });
    });
  await Promise.all(Array.from({ length: CONNECTIONS }, drive));
}
