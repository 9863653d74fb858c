import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { createNodeHandler } from 'tenon-rest/node';
import { contract } from 'tenon-rest/reactive';
import { implementContract, serveContracts } from 'tenon-rest/reactive/server';
import { expect, it, onTestFinished } from 'vitest';
import { launchChromiumWithRealTabs } from './chromium';

const DEFINITION = {
  name: 'Count',
  shape: { n: 'number' },
  reactivity: { realtime: ['n'] },
} as const;

const PAGE = `
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { contract } from 'tenon-rest/reactive';
import { ContractProvider, useContract } from 'tenon-rest/reactive/react';

const Count = contract(${JSON.stringify(DEFINITION)});
const Shown = () => (document.title = 'count ' + useContract(Count).data.n);
createRoot(document.querySelector('main')).render(
  createElement(ContractProvider, null, createElement(Shown)),
);`;

/** Serves the page and its contract over HTTP/1.1, on which Chromium opens six connections. */
async function serveCount() {
  const root = resolve(import.meta.dirname, '../..');
  const { outputFiles } = buildSync({
    stdin: { contents: PAGE, resolveDir: root },
    tsconfig: resolve(root, 'tsconfig.json'),
    bundle: true,
    minify: true,
    write: false,
  });
  let n = 0;
  const served = serveContracts([
    implementContract(contract(DEFINITION), { resolve: () => ({ n }) }),
  ]);
  const handle = createNodeHandler(served.contract, served.router);
  const streams = new Set<ServerResponse>();
  const server = createServer((request, response) => {
    const url = request.url!;
    if (url.startsWith('/contracts/events')) {
      streams.add(response);
      response.on('close', () => streams.delete(response));
    }
    if (url.startsWith('/contracts/')) return handle(request, response);
    const [type, body] =
      url === '/page.js'
        ? ['text/javascript', outputFiles[0].text]
        : ['text/html', '<main></main><script src="/page.js"></script>'];
    response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    streams,
    increment: () => (n++, served.invalidate('Count')),
  };
}

it('opens a seventh tab, as hidden tabs give their connections back, and catch up when shown', async () => {
  const { url, streams, increment } = await serveCount();
  const { openTab } = await launchChromiumWithRealTabs();
  const tabs = [];
  for (let count = 0; count < 7; count++) {
    const tab = await openTab(url);
    await expect.poll(tab.title).toBe(`count ${count}`);
    await expect.poll(() => streams.size).toBe(1);
    await increment();
    await expect.poll(tab.title).toBe(`count ${count + 1}`);
    tabs.push(tab);
  }

  const [first] = tabs;
  expect(await first.title()).not.toBe('count 7');
  await first.bringToFront();
  await expect.poll(first.title).toBe('count 7');
  await increment();
  await expect.poll(first.title).toBe('count 8');
  await expect.poll(() => streams.size).toBe(1);
});
