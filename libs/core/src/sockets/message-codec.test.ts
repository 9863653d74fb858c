import fc from 'fast-check';
import * as v from 'valibot';
import { expect, it, onTestFinished, vi } from 'vitest';
import { z } from 'zod';
import { MessageCodec } from './message-codec';

const codecFor = (schema: any) =>
  new MessageCodec(
    { type: 'websocket', path: '/', clientMessages: { e: schema }, serverMessages: {} },
    'client',
  );

const roundTrip = async (codec: MessageCodec, data: unknown) =>
  codec.decode(JSON.parse(await codec.encode('e', data).text));

it.each([
  z.object({ text: z.string(), id: z.bigint(), days: z.array(z.date()) }),
  v.object({ text: v.string(), id: v.bigint(), days: v.array(v.date()) }),
])('delivers what was sent, less undeclared keys', async (schema) => {
  const codec = codecFor(schema);
  const days = fc.array(
    fc.date({ min: new Date(0), max: new Date('9999-01-01'), noInvalidDate: true }),
  );
  await fc.assert(
    fc.asyncProperty(fc.string(), fc.bigInt(), days, async (text, id, days) => {
      const data = { text, id, days, undeclared: 1 };
      expect(await codec.encode('e', data).text).not.toContain('undeclared');
      expect(await roundTrip(codec, data)).toEqual({ text, id, days });
    }),
    { seed: 1 },
  );
});

it('keeps a key that only a transform reads', async () => {
  const schema = z
    .object({ tags: z.array(z.string()).optional() })
    .transform(({ tags }) => ({ set: new Set(tags) }));
  expect(await roundTrip(codecFor(schema), { tags: ['a'] })).toEqual({ set: new Set(['a']) });
});

it('sends the data as it was when an asynchronous schema began', async () => {
  const data = { count: 1, secret: 'x' };
  const { text } = codecFor(z.object({ count: z.number() }).refine(async () => true)).encode(
    'e',
    data,
  );
  data.count++;
  expect(await text).toBe('{"event":"e","data":{"count":1}}');
});

it('refuses a message whose schema needs a field that it does not declare', async () => {
  const codec = codecFor(
    z.preprocess(({ id }: any) => ({ key: id }), z.object({ key: z.number() })),
  );
  await expect(roundTrip(codec, { id: 1, secret: 'x' })).rejects.toThrow('Declare each field');
});

it("warns once when it cannot tell a validator's declared fields", () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const codec = codecFor({
    '~standard': { version: 1, vendor: 'other', validate: (value: unknown) => ({ value }) },
  });
  codec.encode('e', { a: 1 });
  codec.encode('e', { a: 2 });
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('The client message "e" of / is sent with every field')],
  ]);
});
