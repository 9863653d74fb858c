import fc from 'fast-check';
import { eventStream, initClient, initContract, withEventId } from 'tenon-rest';
import { afterEach, expect, it, vi } from 'vitest';
import { z } from 'zod';

const contract = initContract().router({
  watch: { method: 'GET', path: '/', responses: { 200: eventStream(z.string().trim()) } },
});
const encode = (text: string) => new TextEncoder().encode(text);

async function watch(body: BodyInit, validateResponse = false, type = 'text/event-stream') {
  vi.stubGlobal('fetch', async () => new Response(body, { headers: { 'content-type': type } }));
  const reply = await initClient(contract, { baseUrl: '', validateResponse }).watch();
  return reply.body as AsyncIterable<unknown> & { lastEventId?: string };
}

async function collect(events: AsyncIterable<unknown>) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

afterEach(() => vi.unstubAllGlobals());

it('reads events whose bytes arrive one at a time, after a byte-order mark', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.string({ unit: 'binary' }), { maxLength: 4 }), async (sent) => {
      const bytes = encode(
        `\ufeff${sent.map((data) => `data: ${JSON.stringify(data)}\r\n\r\n`).join('')}`,
      );
      const body = new ReadableStream({
        start(controller) {
          for (const byte of bytes) controller.enqueue(Uint8Array.of(byte));
          controller.close();
        },
      });
      expect(await collect(await watch(body))).toEqual(sent);
    }),
    { seed: 1, numRuns: 40 },
  ));

it('has the id of the event in hand, not of those that came with it', async () => {
  const events = await watch('id: 1\ndata: "a"\n\nid: 2\ndata: "b"\n\n', true);
  const ids = [events.lastEventId];
  for await (const _event of events) ids.push(events.lastEventId);
  expect(ids).toEqual([undefined, '1', '2']);
});

it("gives the schema's output when it validates", async () => {
  expect(await collect(await watch('data: " a "\n\n', true))).toEqual(['a']);
  expect(await collect(await watch('data: " a "\n\ndata: 1\n\n'))).toEqual([' a ', 1]);
});

it.each(['data: 1\n\n', 'data: {\n\n'])('throws at %j and closes the connection', async (text) => {
  const cancel = vi.fn();
  const body = new ReadableStream({
    start: (controller) => controller.enqueue(encode(text)),
    cancel,
  });
  await expect(collect(await watch(body, true))).rejects.toThrow();
  expect(cancel).toHaveBeenCalledOnce();
});

it("does not take a proxy's page for a stream when it validates", () =>
  expect(watch('<html>', true, 'text/html')).rejects.toThrow('not text/event-stream'));

it.each(['a\nb', 'a\r', '\0'])('refuses the id %j', (id) => {
  expect(() => withEventId('data', id)).toThrow('cannot hold a line break or NUL');
});

it('locks the body at once, since Node cancels an unlocked one when its response is collected', async () => {
  const body = new ReadableStream();
  await watch(body);
  expect(body.locked).toBe(true);
});
