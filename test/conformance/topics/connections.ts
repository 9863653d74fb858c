import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import type { Subject } from '../subject';
import { expectSeen, replyTo } from '../target';

export function connections({ main, events, lacks }: Subject) {
  const beginCsv = (id: string, headers = {}) =>
    main.begin(`/limits/watched/${id}`, {
      method: 'POST',
      headers: { 'content-type': 'text/csv', ...headers },
    });

  describe.skipIf(lacks('streamed requests'))('unfinished requests', () => {
    it.each([{}, { 'content-length': 100 }])(
      'never handles a body whose client left midway: %j',
      async (headers) => {
        const id = randomUUID();
        const sent = beginCsv(id, headers);
        sent.write('half a bo');
        await main.expectJournal(id, ['entered']);
        sent.destroy();
        await main.expectServing();
        expect(await main.journal(id)).toEqual(['entered']);
      },
    );

    it('serves others while a body stalls, and takes it when it ends', async () => {
      const id = randomUUID();
      const sent = beginCsv(id);
      sent.write('slow ');
      await main.expectJournal(id, ['entered']);
      await main.expectServing();
      await expectSeen(replyTo(sent.end('body')), 'slow body');
      sent.destroy();
    });

    it('refuses a body that never ends, and stops reading it', async () => {
      const sent = beginCsv(randomUUID());
      const chunk = Buffer.alloc(64 * 1024, 'x');
      let isAnswered = false;
      const pump = () => {
        while (!isAnswered && sent.write(chunk));
      };
      sent.on('drain', pump).on('response', () => (isAnswered = true));
      pump();
      expect((await replyTo(sent)).status).toBe(413);
      sent.destroy();
      await main.expectServing();
    });
  });

  describe('signal', () => {
    it.skipIf(lacks('disconnect signal'))('aborts when the client leaves', async () => {
      const id = randomUUID();
      const sent = main.begin(`/middleware/waiting/${id}`).end();
      await main.expectJournal(id, ['waiting']);
      sent.destroy();
      await main.expectJournal(id, ['waiting', 'aborted']);
      await main.expectServing();
    });

    it('does not abort for a client that gets its reply', async () => {
      const id = randomUUID();
      await expectSeen(main.postJson(`/middleware/prompt/${id}`, { count: 1 }), false);
      expect(await main.journal(id)).toEqual([]);
    });
  });

  describe.skipIf(lacks('streamed replies'))('downloads', () => {
    async function firstChunk(path: string) {
      const reader = (await fetch(events.url + path)).body!.getReader();
      expect((await reader.read()).done).toBe(false);
      return reader;
    }

    it('breaks the connection when the source fails midway', async () => {
      const id = randomUUID();
      const reader = await firstChunk(`/broken-download/${id}`);
      await events.openGate(id);
      const readToEnd = async () => {
        while (!(await reader.read()).done);
      };
      await expect(readToEnd()).rejects.toThrow();
      await events.expectServing();
    });

    it('releases a waiting source when the client leaves', async () => {
      const id = randomUUID();
      await (await firstChunk(`/stalled-download/${id}`)).cancel();
      await events.expectJournal(id, ['cancelled']);
    });

    it('releases the source for HEAD', async () => {
      const id = randomUUID();
      expect((await events.raw(`/stalled-download/${id}`, { method: 'HEAD' })).status).toBe(200);
      await events.expectJournal(id, ['cancelled']);
    });
  });
}
