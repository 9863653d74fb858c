import { PassThrough } from 'node:stream';
import { withEventId } from 'tenon-rest';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { writeEvents } from './event-writer';

const COMMENT = ':\n\n';

/** A writer past its opening comment, and the source that feeds it. */
async function open(check?: (data: unknown) => unknown) {
  let source!: ReadableStreamDefaultController;
  const stream = writeEvents(new ReadableStream({ start: (c) => void (source = c) }), check);
  const read = () => stream.read().then((bytes) => bytes && Buffer.from(bytes).toString());
  expect(await read()).toBe(COMMENT);
  return { source, stream, read };
}

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] }));
afterEach(() => vi.useRealTimers());

it.each([
  ['a\nb', 'data: "a\\nb"\n\n'],
  [undefined, 'data: null\n\n'],
  [withEventId({ a: 1 }, 0), 'id: 0\ndata: {"a":1}\n\n'],
  [{ '~eventId': '\n', data: 1 }, 'data: {"~eventId":"\\n","data":1}\n\n'],
])('writes %j', async (event, frame) => {
  const { source, read } = await open();
  source.enqueue(event);
  expect(await read()).toBe(frame);
});

it('writes a comment every 15 seconds while it waits, and loses no event', async () => {
  const { source, read } = await open();
  for (let round = 0; round < 3; round++) {
    const written = vi.fn();
    void read().then(written);
    await vi.advanceTimersByTimeAsync(14_999);
    expect(written).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(1);
    expect(written).toHaveBeenCalledWith(COMMENT);
  }
  source.enqueue(1);
  source.enqueue(2);
  source.close();
  await vi.advanceTimersByTimeAsync(60_000);
  expect([await read(), await read(), await read()]).toEqual([
    'data: 1\n\n',
    'data: 2\n\n',
    undefined,
  ]);
  expect(vi.getTimerCount()).toBe(0);
});

it('keeps a failure that comes between reads for the next one', async () => {
  const { source, read } = await open();
  await Promise.all([read(), vi.advanceTimersByTimeAsync(15_000)]);
  source.error(new Error('Failed'));
  await vi.advanceTimersByTimeAsync(1);
  await expect(read()).rejects.toThrow('Failed');
  expect(vi.getTimerCount()).toBe(0);
});

it("checks an event's data, without its id", async () => {
  const { source, read } = await open(async (data) => [data]);
  source.enqueue(withEventId(1, 'a'));
  expect(await read()).toBe('id: a\ndata: [1]\n\n');
});

it('asks for an event only when one is read', async () => {
  const next = vi.fn(async () => ({ value: 1 }));
  const stream = writeEvents({ [Symbol.asyncIterator]: () => ({ next }) });
  await stream.read();
  await stream.read();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(next).toHaveBeenCalledOnce();
});

it('ends a waiting read, its timer and an idle source when it is cancelled', async () => {
  const source = new PassThrough({ objectMode: true });
  const stream = writeEvents(source);
  await stream.read();
  const waiting = stream.read();
  stream.cancel();
  expect([await waiting, vi.getTimerCount(), source.destroyed]).toEqual([undefined, 0, true]);
});
