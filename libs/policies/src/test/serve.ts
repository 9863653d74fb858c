import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { createNodeHandler } from 'tenon-rest/node';
import { implement } from 'tenon-rest/server';
import { onTestFinished, vi } from 'vitest';

/** Serves on a loopback port until the current test ends. */
export async function listen(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Serves routes with one handler behind some middleware, and collects what they throw. */
export async function serve(routes: object[], middleware: any[], handler: (args: any) => unknown) {
  const contract: any = Object.fromEntries(
    routes.map((route, index) => [
      `r${index}`,
      { method: 'GET', path: '/', responses: {}, ...route },
    ]),
  );
  const spy = vi.fn(handler);
  const router = middleware
    .reduce((builder, layer) => builder.use(layer), implement(contract))
    .router(Object.fromEntries(Object.keys(contract).map((key) => [key, spy])));
  const errors: any[] = [];
  const options = { responseValidation: true, onError: (error: unknown) => errors.push(error) };
  const url = await listen(createNodeHandler(contract, router, options));

  async function call(method: string, path: string, headers: object = {}, body?: string) {
    const type = body === undefined ? {} : { 'content-type': 'application/json' };
    const response = await fetch(url + path, { method, headers: { ...type, ...headers }, body });
    const { status } = response;
    return { status, headers: Object.fromEntries(response.headers), text: await response.text() };
  }
  return {
    url,
    call,
    get: (headers?: object, path = '/') => call('GET', path, headers),
    handler: spy,
    errors,
  };
}

/** Sends the start of a request, and resets the connection once `ready` has resolved. */
export async function sendAndReset(url: string, request: string, ready: Promise<unknown>) {
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write(request);
  await ready;
  socket.resetAndDestroy();
  await once(socket, 'close');
}

export const ok = () => ({ status: 200, body: 'ok' });

export const eventually = <T>(check: () => T | Promise<T>) =>
  vi.waitFor(check, { timeout: 30_000, interval: 10 });

/** A promise that the test resolves. */
export function gate() {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}

/** Stops `Date` for the current test, and gives a function that moves it on. */
export function freezeClock() {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  return (ms: number) => vi.setSystemTime(Date.now() + ms);
}
