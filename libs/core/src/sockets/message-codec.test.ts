import fc from 'fast-check';
import * as v from 'valibot';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { MessageCodec } from './message-codec';

const codecFor = (schema: any) =>
  new MessageCodec(
    { type: 'websocket', path: '/', clientMessages: { e: schema }, serverMessages: {} },
    'client',
  );

const roundTrip = async (codec: MessageCodec, data: unknown) =>
  codec.decode(JSON.parse(await codec.encode('e', data)));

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
      expect(await codec.encode('e', data)).not.toContain('undeclared');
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
