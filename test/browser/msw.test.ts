import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromium } from './chromium';

const PAGE = `
import { setupWorker } from 'msw/browser';
import { eventStream, initClient, initContract } from 'tenon-rest';
import { mswHandlers } from 'tenon-rest/msw';
import { mockRouter, testClient } from 'tenon-rest/testing';
import { z } from 'zod';

const contract = initContract().router({
  post: { method: 'GET', path: '/posts/:id', responses: { 200: z.object({ id: z.int(), code: z.string().regex(/^[A-Z]{3}$/) }) } },
  upload: { method: 'POST', path: '/upload', contentType: 'multipart/form-data', body: z.object({ file: z.file() }), responses: { 200: z.string() } },
  events: { method: 'GET', path: '/events', responses: { 200: eventStream(z.literal(1)) } },
});
const upload = async ({ body, headers }) => ({ status: 200, body: (await body.file.text()) + ' ' + headers.cookie });
const router = mockRouter(contract, { overrides: { upload } });

window.run = async () => {
  await setupWorker(...mswHandlers(contract, router, { baseUrl: '/api' })).start({ quiet: true });
  document.cookie = 'session=abc';
  const api = initClient(contract, { baseUrl: '/api' });
  const events = [];
  for await (const event of (await api.events()).body) events.push(event);
  return {
    post: (await api.post({ params: { id: 7 } })).body,
    direct: (await testClient(contract, router).post({ params: { id: 7 } })).body,
    upload: (await api.upload({ body: { file: new File(['hello'], 'a.txt') } })).body,
    events,
    other: await (await fetch('/api/other')).text(),
  };
};`;

it('mocks a contract in a browser, through MSW and in process', async () => {
  const root = resolve(import.meta.dirname, '../..');
  const { outputFiles } = buildSync({
    stdin: { contents: PAGE, resolveDir: root },
    tsconfig: resolve(root, 'tsconfig.json'),
    bundle: true,
    write: false,
  });
  const worker = readFileSync(createRequire(import.meta.url).resolve('msw/mockServiceWorker.js'));
  const files: Record<string, [string, string | Buffer]> = {
    '/': ['text/html', '<script src="/page.js"></script>'],
    '/page.js': ['text/javascript; charset=utf-8', outputFiles[0].text],
    '/mockServiceWorker.js': ['text/javascript', worker],
  };
  const server = createServer(({ url }, response) => {
    const [type, body] = files[url!] ?? ['text/plain', 'from the server'];
    response.writeHead(200, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchChromium();
  onTestFinished(() => browser.close().then(() => void server.close()));

  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  const { direct, ...results } = await page.evaluate<any>('run()');
  expect(results).toEqual({
    post: { id: 7, code: expect.stringMatching(/^[A-Z]{3}$/) },
    upload: 'hello session=abc',
    events: [1, 1, 1],
    other: 'from the server',
  });
  expect(direct).toEqual(results.post);
});
