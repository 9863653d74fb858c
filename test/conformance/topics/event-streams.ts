import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { EventStream } from 'tenon-rest';
import { describe, expect, it } from 'vitest';
import { apps } from '../apps';
import { FLOOD } from '../apps/events';
import type { Subject } from '../subject';
import { eventually } from '../target';

async function streamOf(pending: Promise<{ status: number; body: unknown }>) {
  const { status, body } = await pending;
  expect(status).toBe(200);
  return body as EventStream<unknown>;
}

async function collect(stream: AsyncIterable<unknown>) {
  const all = [];
  for await (const event of stream) all.push(event);
  return all;
}

export function eventStreams({ events, host, lacks }: Subject) {
  if (lacks('streamed replies')) {
    it('refuses an event stream at start-up, by name', () =>
      expect(async () => host.start(apps.events)).rejects.toThrow(/\/gated\/:id.*event stream/));
    return;
  }

  async function open(name: 'gated' | 'uncached' | 'idle' | 'subscribed' | 'failing' | 'invalid') {
    const id = randomUUID();
    const stream = await streamOf(events.client.streams[name]({ params: { id } }));
    return { id, ticks: stream[Symbol.asyncIterator]() };
  }

  describe('event streams', () => {
    it('writes standard server-sent events', async () => {
      const { type, headers, text } = await events.raw('/resumable');
      expect(type).toBe('text/event-stream');
      expect(headers['cache-control']).toContain('no-cache');
      expect(text.replace(/^:.*\n\n/gm, '')).toBe(
        [1, 2, 3].map((tick) => `id: ${tick}\ndata: {"tick":${tick}}\n\n`).join(''),
      );
    });

    it.each(['gated', 'uncached'] as const)(
      'sends each event as it is yielded: %s',
      async (name) => {
        const { id, ticks } = await open(name);
        for (const tick of [1, 2]) {
          await events.openGate(`${id}-${tick}`);
          expect((await ticks.next()).value).toEqual({ tick });
        }
        expect((await ticks.next()).done).toBe(true);
      },
    );

    it('carries any JSON, and takes none of it for framing', async () => {
      const lookalike = { '~eventId': '1\ndata: "forged"\n', data: 'real' };
      const sent = [
        0,
        false,
        null,
        '',
        'a\n\ndata: b\r',
        '😀\u2028',
        { id: 1, data: 2 },
        lookalike,
      ];
      const stream = await streamOf(events.client.streams.repeat({ body: { events: sent } }));
      expect(await collect(stream)).toEqual(sent);
      expect(stream.lastEventId).toBeUndefined();
    });

    it('answers with another status as usual', async () => {
      const reply = await events.client.streams.repeat({ body: { events: [] } });
      expect(reply).toMatchObject({ status: 404, body: { reason: 'none' } });
    });

    it('carries on from Last-Event-ID', async () => {
      const { resumable } = events.clientWith({ validateResponse: true }).streams;
      const first = await streamOf(resumable());
      for await (const _event of first) break;
      expect(first.lastEventId).toBe('1');
      const rest = await streamOf(resumable({ headers: { 'last-event-id': +first.lastEventId! } }));
      expect(await collect(rest)).toEqual([{ tick: 2 }, { tick: 3 }]);
    });

    it.skipIf(lacks('disconnect signal'))(
      'aborts and runs finally when the client leaves',
      async () => {
        const { id, ticks } = await open('idle');
        await ticks.next();
        await ticks.return!();
        await events.expectJournal(id, ['finally, aborted: true']);
      },
    );

    it('cancels a waiting ReadableStream of events when the client leaves', async () => {
      const { id, ticks } = await open('subscribed');
      await ticks.next();
      await ticks.return!();
      await events.expectJournal(id, ['cancelled']);
    });

    it.each(['failing', 'invalid'] as const)("throws in the client's loop: %s", async (name) => {
      const { id, ticks } = await open(name);
      expect((await ticks.next()).value).toEqual({ tick: 1 });
      await events.openGate(id);
      await expect(ticks.next()).rejects.toThrow();
      await events.expectJournal(id, ['finally']);
    });

    it('answers HEAD without waiting for events', async () => {
      const reply = await events.raw(`/gated/${randomUUID()}`, { method: 'HEAD' });
      expect(reply).toMatchObject({ status: 200, type: 'text/event-stream', text: '' });
    });

    it('asks for events no faster than the client reads', async () => {
      const id = randomUUID();
      const sent = events.begin(`/flood/${id}`).end();
      const [response] = await once(sent, 'response');
      const yielded = async () => (await events.journal(id)).length;
      const stalledAt = await eventually(async () => {
        const count = await yielded();
        expect(count).toBeGreaterThan(0);
        expect([await yielded(), await yielded()]).toEqual([count, count]);
        return count;
      });
      expect(stalledAt).toBeLessThan(FLOOD.events / 2);
      response.on('error', () => {}).resume();
      await eventually(async () => expect(await yielded()).toBeGreaterThan(stalledAt));
      sent.destroy();
    });
  });
}
