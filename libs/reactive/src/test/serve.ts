import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { eventStream, initClient } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { memoryStore, type Store } from 'tenon-rest/policies';
import { onTestFinished, vi } from 'vitest';
import { readMarks } from '../wire/marks';
import type { Push } from '../wire/names';

export const eventually = <T>(check: () => T | Promise<T>) =>
  vi.waitFor(check, { timeout: 20_000, interval: 5 });

/** A promise that a test settles. */
export function gate<T = void>() {
  let open!: (value: T) => void;
  const opened = new Promise<T>((resolve) => (open = resolve));
  return { opened, open };
}

export async function replyOf(response: Response) {
  const { status, headers } = response;
  return { status, headers, body: await response.json(), ...readMarks(headers) };
}

/** Serves on a loopback port until the test ends. */
export async function listen(served: { contract: object; router: object }, options = {}) {
  const handler = createNodeHandler(served.contract as never, served.router as never, options);
  const urls: string[] = [];
  const streams = new Set<{ destroy(): void }>();
  const server = createServer((request, response) => {
    urls.push(decodeURIComponent(request.url!));
    if (request.url!.includes('/contracts/events')) {
      streams.add(response);
      response.on('close', () => streams.delete(response));
    }
    handler(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const get = async (target: string, headers = {}, init: RequestInit = {}) =>
    replyOf(await fetch(`${url}/contracts/${target}`, { headers, ...init }));
  const post = (target: string, body: unknown, headers = {}) =>
    get(
      target,
      { 'content-type': 'application/json', ...headers },
      { method: 'POST', body: JSON.stringify(body) },
    );
  return { url, urls, streams, get, post, close };
}

/** Opens the event stream, and collects its pushes until the test ends. */
export async function watch(baseUrl: string, ids: string[], extraHeaders = {}, more = {}) {
  const responses = { 200: eventStream(null) };
  const events = { method: 'GET', path: '/contracts/events', responses } as const;
  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  const { status, body } = await initClient({ events }, { baseUrl }).events({
    ...{ query: { watch: ids, ...more } },
    extraHeaders,
    fetchOptions: { signal: closing.signal },
  });
  const pushes: Push[] = [];
  const collect = async () => {
    for await (const push of body as AsyncIterable<Push>) pushes.push(push);
  };
  if (status === 200) collect().catch(() => {});
  return { status, pushes, latest: () => pushes.at(-1)?.data, close: () => closing.abort() };
}

/** A memory store that a test can take down, and whose writes it can see. */
export function flakyStore() {
  const inner = memoryStore();
  const state = { isDown: false, subscribers: 0, keys: new Set<string>(), gap: () => {} };
  const guarded =
    <TArgs extends unknown[], T>(call: (...args: TArgs) => Promise<T>) =>
    (...args: TArgs) =>
      state.isDown ? Promise.reject(new Error('store down')) : call(...args);
  const store: Store = {
    get: guarded(inner.get),
    set: guarded((key, ...rest) => (state.keys.add(key), inner.set(key, ...rest))),
    delete: guarded(inner.delete),
    increment: guarded(inner.increment),
    publish: guarded(inner.publish),
    async subscribe(channel, listener, options) {
      const stop = await inner.subscribe(channel, listener);
      state.subscribers++;
      state.gap = options!.onGap!;
      return () => (state.subscribers--, stop());
    },
  };
  return { store, state };
}

/** Moves the clock on, and leaves timers real. */
export function clock() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  return (ms: number) => vi.setSystemTime(Date.now() + ms);
}
