import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach } from 'vitest';

type Received = { method: string; url: string; headers: IncomingHttpHeaders; body: Buffer };
type Answer = [status: number, headers?: OutgoingHttpHeaders, body?: string | Buffer];

export const JSON_TYPE = { 'content-type': 'application/json' };

/** A plain HTTP server for one test file. It records each request, and answers as it is told to. */
export function useLoopback() {
  let answer: Answer;
  const loopback = {
    baseUrl: '',
    requests: [] as Received[],
    get last() {
      return loopback.requests.at(-1)!;
    },
    answer: (...given: Answer) => void (answer = given),
    answerJson: (status: number, body: unknown, headers = {}) =>
      loopback.answer(status, { ...JSON_TYPE, ...headers }, JSON.stringify(body)),
  };
  const server = createServer(async (req, res) => {
    const { method = '', url = '', headers } = req;
    loopback.requests.push({ method, url, headers, body: await buffer(req) });
    res.writeHead(answer[0], answer[1]).end(answer[2]);
  });
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    loopback.baseUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  });
  beforeEach(() => {
    loopback.requests = [];
    loopback.answerJson(200, {});
  });
  afterAll(() => {
    server.close();
    server.closeAllConnections();
  });
  return loopback;
}
