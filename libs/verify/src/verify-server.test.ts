import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { z } from 'zod';
import { ToolError } from '@tenon/toolkit';
import { verifyServer, type VerifyOptions } from './verify-server';

const responses = { 200: z.object({ n: z.number() }) };
const contract = {
  get: { method: 'GET', path: '/items/:id', responses },
  remove: { method: 'DELETE', path: '/items/:id', responses },
} as const;

/** A server that gives every request the same body. */
async function answering(body: unknown) {
  const seen: string[] = [];
  const server = createServer((req, res) => {
    seen.push(`${req.method} ${req.url}`);
    res.setHeader('content-type', 'application/json').end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const options: VerifyOptions = {
    label: 'shop',
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    headers: {},
    params: [['id', '7']],
    only: [],
    writes: false,
    seed: '0',
    jsonQuery: false,
    timeoutMs: 30_000,
    concurrency: 1,
    maxInvalid: 5,
    onWarning: vi.fn(),
    onProgress: vi.fn(),
  };
  return { seen, options };
}

test('passes a server that keeps its contract, and says what it left out', async () => {
  const { seen, options } = await answering({ n: 1 });
  const { report, unreachable } = await verifyServer(contract, options);
  expect(new Set(seen)).toEqual(new Set(['GET /items/7']));
  expect(report).toMatchObject({
    routes: 1,
    requests: seen.length,
    findings: [],
    skipped: [{ route: 'DELETE /items/:id' }],
  });
  expect(unreachable).toBeUndefined();
  expect(options.onProgress).toHaveBeenCalledWith(expect.stringMatching(/^Calling 1\//));
});

test('returns what it finds', async () => {
  const { options } = await answering({ n: 'one' });
  const { report } = await verifyServer(contract, { ...options, writes: true });
  expect(report.findings).toMatchObject([
    { code: 'invalid-reply', route: 'GET /items/:id' },
    { code: 'invalid-reply', route: 'DELETE /items/:id' },
  ]);
});

test.each<Partial<VerifyOptions>>([
  { params: [['di', '7']] },
  { only: ['list'] },
  { only: ['remove'] },
])('throws a ToolError for %j, and sends nothing', async (wrong) => {
  const { seen, options } = await answering({ n: 1 });
  await expect(verifyServer(contract, { ...options, ...wrong })).rejects.toThrow(ToolError);
  expect(seen).toEqual([]);
});
