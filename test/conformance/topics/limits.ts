import { describe, expect, it } from 'vitest';
import type { Subject } from '../subject';
import { expectSeen, replyTo } from '../target';

const MIB = 1024 * 1024;
const FORM = 'application/x-www-form-urlencoded';

const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const form = (fields: number) => Array.from({ length: fields }, (_, n) => `k${n}=`).join('&');
const fileOf = (size: number) => ({ file: new File([new Uint8Array(size)], 'zeros') });

export function limits({ main, lacks }: Subject) {
  const postJson = async (path: string, text: string, headers = {}) =>
    (await main.post(path, 'application/json', text, headers)).status;
  const jsonOfSize = (size: number) => `["${'x'.repeat(size - 4)}"]`;

  describe('limits', () => {
    it.skipIf(lacks('own body parsing'))('takes a body of 1 MiB', async () => {
      expect(await postJson('/limits/json', jsonOfSize(MIB))).toBe(200);
    });

    it.each([{}, { 'transfer-encoding': 'chunked' }])(
      'refuses a byte more: %j',
      async (headers) => {
        expect(await postJson('/limits/json', jsonOfSize(MIB + 1), headers)).toBe(413);
      },
    );

    it.skipIf(lacks('binary bodies'))(
      'takes an upload that is larger than other bodies may be',
      () => expectSeen(main.client.limits.upload({ body: fileOf(2 * MIB) }), 2 * MIB),
    );

    it.skipIf(lacks('streamed requests'))('refuses an upload past 25 MiB unread', async () => {
      const headers = {
        'content-type': 'multipart/form-data; boundary=b',
        'content-length': 25 * MIB + 1,
      };
      const sent = main.begin('/limits/upload', { method: 'POST', headers });
      sent.write('--b\r\n');
      expect((await replyTo(sent)).status).toBe(413);
      sent.destroy();
    });

    it("applies a route's own limits", async () => {
      expect(await postJson('/limits/small', jsonOfSize(64))).toBe(200);
      expect(await postJson('/limits/small', jsonOfSize(65))).toBe(413);
      expect((await main.client.limits.smallUpload({ body: fileOf(100) })).status).toBe(200);
      expect((await main.client.limits.smallUpload({ body: fileOf(1024) })).status).toBe(413);
      expect((await main.raw(`/limits/few?${form(3)}`)).status).toBe(200);
      expect((await main.raw(`/limits/few?${form(4)}`)).status).toBe(400);
    });

    it('takes JSON 100 deep and no deeper', async () => {
      expect(await postJson('/limits/json', nested(100))).toBe(200);
      expect(await postJson('/limits/json', nested(101))).toBe(400);
      expect(await postJson('/limits/json', nested(40_000))).toBe(400);
    });

    it('limits the depth of brackets, and the highest index', async () => {
      const status = async (key: string) => (await main.raw(`/queries/untyped?${key}=1`)).status;
      expect(await status(`a${'[b]'.repeat(99)}`)).toBe(200);
      expect(await status(`a${'[b]'.repeat(101)}`)).toBe(400);
      expect(await status('a[10000]')).toBe(200);
      expect(await status('a[10001]')).toBe(400);
    });

    it.skipIf(lacks('own body parsing'))('takes 10,000 fields and no more', async () => {
      await expectSeen(main.post('/limits/form', FORM, form(10_000)), 10_000);
      expect((await main.post('/limits/form', FORM, form(10_001))).status).toBe(400);
    });

    it('reports 100 issues at most', async () => {
      const { status, text } = await main.postJson('/limits/numbers', Array(1000).fill('x'));
      expect([status, text.match(/"path":/g)?.length]).toEqual([400, 100]);
    });
  });
}
