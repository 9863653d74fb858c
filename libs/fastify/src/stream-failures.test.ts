import { once } from 'node:events';
import { connect } from 'node:http2';
import { createConnection } from 'node:net';
import compress from '@fastify/compress';
import { eventStream, TsRestResponseError } from 'tenon-rest';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { contract, createApp, echo, s, single, versions } from './test/fixtures';

const events = single({ responses: { 200: eventStream(z.string()) } });

/** Serves a stream that throws once `fail` is called, or once its client has left. */
async function serveFailing(app: any, thrown: unknown, routes = events) {
  const waiting: (() => void)[] = [];
  const reported: unknown[] = [];
  const route = ({ signal }: any) => {
    async function* body() {
      yield 'first';
      await new Promise<void>((resolve) => {
        waiting.push(resolve);
        signal.addEventListener('abort', resolve);
      });
      throw thrown;
    }
    return { status: 200, body: body() };
  };
  const onError = async (_request: any, _reply: any, error: unknown) => void reported.push(error);
  s.registerRouter(routes, { route }, app, { hooks: { onError } });
  const url: string = await app.listen({ port: 0, host: '127.0.0.1' });
  return { url, reported, fail: () => vi.waitFor(() => waiting.shift()!(), 20_000) };
}

async function expectBroken({ url, fail }: { url: string; fail(): unknown }) {
  const reply = await fetch(url);
  const text = expect(reply.text()).rejects.toThrow();
  await fail();
  await text;
  expect(reply.status).toBe(200);
}

const failure = new Error('the source failed');

describe.each(versions)('a stream that fails midway on Fastify $version', ({ create }) => {
  it.each([
    ['events', events],
    ['bytes', single({})],
  ])('goes to hooks and an error handler that answers as usual: %s', async (_name, routes) => {
    const app = create();
    const handled: unknown[] = [];
    app.addHook('onSend', () => new Promise((resolve) => setImmediate(resolve)));
    app.setErrorHandler(async (error, _request, reply) => {
      handled.push(error);
      return reply.code(500).header('x-failed', '1').send({ failed: true });
    });
    const served = await serveFailing(app, failure, routes);
    await expectBroken(served);
    expect([served.reported, handled]).toEqual([[failure], [failure]]);
  });

  it.each([failure, new TsRestResponseError(contract.get, { status: 200, body: 1 }), 'text'])(
    'is logged as an error by the default handler (%#)',
    async (thrown) => {
      const levels: number[] = [];
      const stream = { write: (line: string) => levels.push(JSON.parse(line).level) };
      await expectBroken(await serveFailing(create({ logger: { level: 'warn', stream } }), thrown));
      expect(levels).toEqual([50]);
    },
  );

  it('is not reported when the client has left', async () => {
    const app = create();
    let ended!: Promise<unknown>;
    app.addHook('onRequest', async (_request, { raw }) => void (ended = once(raw, 'close')));
    const { url, reported } = await serveFailing(app, failure);
    await (await fetch(url)).body!.cancel();
    await ended;
    await new Promise((resolve) => setImmediate(resolve));
    expect(reported).toEqual([]);
  });

  it.each(['its handler', 'its first byte'])(
    'is not reported when the client has left before %s',
    async (stage) => {
      const app = create();
      const onError = vi.fn(async () => {});
      const client = new AbortController();
      let hasLeft = false;
      const route = async ({ signal }: any) => {
        const leave = async () => {
          client.abort();
          await once(signal, 'abort');
          hasLeft = true;
        };
        if (stage === 'its handler') await leave();
        const pull = () => leave().then(() => Promise.reject(failure));
        return { status: 200, body: new ReadableStream({ pull }, { highWaterMark: 0 }) };
      };
      s.registerRouter(single({ method: 'POST', body: z.any() }), { route }, app, {
        hooks: { onError },
      });
      const url = await app.listen({ port: 0, host: '127.0.0.1' });
      await expect(
        fetch(url, { method: 'POST', body: 'a', signal: client.signal }),
      ).rejects.toThrow();
      await vi.waitFor(() => expect(hasLeft).toBe(true), 20_000);
      await new Promise((resolve) => setImmediate(resolve));
      expect(onError).not.toHaveBeenCalled();
    },
  );

  it('is not reported when the client leaves in the middle of an upload', async () => {
    const app = create();
    const onError = vi.fn(async () => {});
    const onSend = vi.fn(async () => {});
    const onRequest = async () => void setImmediate(() => socket.destroy());
    const upload = single({ method: 'POST', contentType: 'text/csv', body: z.string() });
    s.registerRouter(upload, { route: echo }, app, { hooks: { onRequest, onSend, onError } });
    const { port } = new URL(await app.listen({ port: 0, host: '127.0.0.1' }));
    const socket = createConnection(Number(port), '127.0.0.1');
    socket.write(
      'POST / HTTP/1.1\r\nhost: a\r\ncontent-type: text/csv\r\ncontent-length: 9\r\n\r\na,',
    );
    await vi.waitFor(() => expect(onSend).toHaveBeenCalled(), 20_000);
    expect(onError).not.toHaveBeenCalled();
  });

  it('cannot pass for complete over HTTP/1.0', async () => {
    const { url, fail } = await serveFailing(create(), failure);
    const socket = createConnection(Number(new URL(url).port), '127.0.0.1');
    socket.write('GET / HTTP/1.0\r\n\r\n');
    await once(socket, 'data');
    const closed = expect(once(socket, 'end')).rejects.toThrow('ECONNRESET');
    await fail();
    await closed;
  });

  it('cannot pass for complete over HTTP/2', async () => {
    const { url, fail, reported } = await serveFailing(create({ http2: true }), failure);
    const session = connect(url);
    const stream = session.request();
    await once(stream, 'data');
    const closed = once(stream, 'error');
    await fail();
    expect((await closed)[0].message).toContain('NGHTTP2_INTERNAL_ERROR');
    session.destroy();
    expect(reported).toEqual([failure]);
  });
});

it('reports a stream that fails behind compression, and under `inject`', async () => {
  const app = createApp();
  await app.register(compress, { threshold: 0 });
  const served = await serveFailing(app, failure);
  await expectBroken(served);
  const injected = await app.inject({ url: '/', payloadAsStream: true });
  const read = expect(injected.stream().toArray()).rejects.toThrow();
  await served.fail();
  await read;
  expect(served.reported).toEqual([failure, failure]);
});
