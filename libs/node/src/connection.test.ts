import { once } from 'node:events';
import { connect, constants, createServer } from 'node:http2';
import type { AddressInfo } from 'node:net';
import { initContract } from 'tenon-rest';
import { createNodeHandler } from 'tenon-rest/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';

const c = initContract();
const responses = { 200: c.type<any>() };
const contract = c.router({
  get: { method: 'GET', path: '/', responses },
  save: {
    method: 'POST',
    path: '/',
    body: z.object({ a: z.number() }).optional(),
    limits: { bodyBytes: 100 },
    responses,
  },
});
const ok = (body: unknown) => ({ status: 200, body });
const eventually = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
const POST_JSON = { ':method': 'POST', 'content-type': 'application/json' };

async function open(get?: any) {
  const router: any = { get, save: ({ body }) => ok({ body }) };
  const server = createServer(createNodeHandler(contract, router, { onError: () => {} }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const session = connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  onTestFinished(() => {
    session.destroy();
    server.close();
  });
  async function ask(headers: Record<string, string>, body?: string) {
    const stream = session.request(headers, { endStream: body === undefined });
    if (body !== undefined) stream.end(body);
    const [reply] = await once(stream, 'response');
    return [reply[':status'], (await stream.toArray()).join('')];
  }
  return { session, ask };
}

describe('HTTP/2', () => {
  it('reads a body that no header announces, and lets one be left out', async () => {
    const { ask } = await open();
    expect(await ask(POST_JSON, '{"a":1}')).toEqual([200, '{"body":{"a":1}}']);
    expect(await ask({ ':method': 'POST' })).toEqual([200, '{}']);
    expect(await ask({ ':method': 'POST' }, '')).toEqual([200, '{}']);
  });

  it('streams more than the window holds, and answers HEAD', async () => {
    const text = 'x'.repeat(500_000);
    const { ask } = await open(() => ok(new Blob([text, text])));
    expect(await ask({})).toEqual([200, text + text]);
    expect(await ask({ ':method': 'HEAD' })).toEqual([200, '']);
  });

  it('refuses a body that never ends, closes its stream and keeps the session', async () => {
    const { session, ask } = await open();
    const stream = session.request(POST_JSON).on('error', () => {});
    let text = '';
    stream.on('data', (chunk) => (text += chunk)).write('x'.repeat(500_000));
    await eventually(() => expect(stream.closed).toBe(true));
    await eventually(() => expect(text).toContain('larger than 100 bytes'));
    expect(stream.rstCode).toBe(constants.NGHTTP2_NO_ERROR);
    expect(await ask(POST_JSON, '{"a":1}')).toEqual([200, '{"body":{"a":1}}']);
  });

  it.each([
    [
      'a stream',
      () =>
        ok(
          (async function* () {
            yield 'half';
            throw new Error('Midway');
          })(),
        ),
    ],
    ['a handler', ({ res }) => (res.write('half'), Promise.reject(new Error('Midway')))],
  ])('resets only its own stream when %s fails midway', async (_name, get) => {
    const { ask } = await open(get);
    await expect(ask({})).rejects.toThrow('NGHTTP2_INTERNAL_ERROR');
    expect(await ask({ ':method': 'POST' })).toEqual([200, '{}']);
  });

  it('aborts and releases for a client that left before the handler looked', async () => {
    const seen: unknown[] = [];
    const { session } = await open(async (args) => {
      seen.push('entered');
      await once(args.res, 'close');
      seen.push(args.signal.aborted);
      return ok(new ReadableStream({ cancel: () => void seen.push('cancelled') }));
    });
    const stream = session.request();
    await eventually(() => expect(seen).toEqual(['entered']));
    stream.close(constants.NGHTTP2_CANCEL);
    await eventually(() => expect(seen).toEqual(['entered', true, 'cancelled']));
  });
});
