import { describe, expect, it } from 'vitest';
import { EVERY_BYTE } from '../apps/replies';
import type { Subject } from '../subject';
import { expectSeen } from '../target';

const JSON_TYPE = 'application/json';
const FORM = 'application/x-www-form-urlencoded';

export function bodies({ main, lacks }: Subject) {
  const fields = {
    text: ' "12" é😀&=+ ',
    count: 0,
    day: new Date(0),
    ids: Array.from({ length: 150 }, (_, index) => index),
    nested: { on: false },
  };

  describe('bodies', () => {
    it.each(['json', 'form', 'several', 'optional'] as const)('carries fields: %s', (name) =>
      expectSeen(main.client.bodies[name]({ body: fields }), fields),
    );

    it('restores only dates in JSON', async () => {
      const text = '2030-01-01T00:00:00.000Z';
      const seen = { text, day: new Date(text) };
      await expectSeen(main.postJson('/bodies/json', { text, day: text }), seen);
      expect((await main.postJson('/bodies/json', { text, count: '1' })).status).toBe(400);
    });

    it.each([[{}], [[]]])('carries the JSON %j', (body) =>
      expectSeen(main.client.bodies.any({ body }), body),
    );

    it.skipIf(lacks('own body parsing')).each([0, false, null, '', 'text'])(
      'carries the JSON %j',
      (body) => expectSeen(main.postJson('/bodies/any', body), body),
    );

    it('reads a body that has only a type', () =>
      expectSeen(main.client.bodies.untyped({ body: { text: 'a' } }), { text: 'a' }));

    it.each([
      ['a +json type', 'application/merge-patch+json', Buffer.from('{"text":"é"}')],
      ['a type in capitals', 'Application/JSON; Charset=UTF-8', Buffer.from('{"text":"é"}')],
      ['a byte-order mark', JSON_TYPE, Buffer.from('\ufeff{"text":"é"}')],
    ])('reads JSON with %s', (_name, type, bytes) =>
      expectSeen(main.post('/bodies/json', type, bytes), { text: 'é' }),
    );

    it.skipIf(lacks('charsets'))('reads JSON in UTF-16', () => {
      const bytes = Buffer.from('{"text":"é"}', 'utf16le');
      const reply = main.post('/bodies/json', `${JSON_TYPE}; charset=utf-16le`, bytes);
      return expectSeen(reply, { text: 'é' });
    });

    it('reads a body of unannounced length, split inside a character', () => {
      const headers = { 'transfer-encoding': 'chunked' };
      const text = '😀'.repeat(20_000);
      return expectSeen(main.postJson('/bodies/json', { text }, headers), { text });
    });

    it('reads a form as a browser sends it', () =>
      expectSeen(main.post('/bodies/several', FORM, 'text=a+b&ids=1&count='), {
        text: 'a b',
        ids: [1],
      }));

    it.skipIf(lacks('binary bodies'))('gives files and fields together', () => {
      const picture = new File([EVERY_BYTE], 'é 1.png', { type: 'image/png' });
      const extras = [new File(['\r\n--'], 'a.txt', { type: 'text/plain' })];
      const body = { ...fields, picture, extras };
      return expectSeen(main.client.bodies.upload({ body }), body);
    });

    it('refuses an upload with no file', async () => {
      const { status } = await main.client.bodies.upload({ body: { text: 'a' } as never });
      expect(status).toBe(400);
    });

    it.each(['a,b\r\n"é",2', ''])('carries the text %j', (body) =>
      expectSeen(main.client.bodies.text({ body }), body),
    );

    it('reads text by its charset', () =>
      expectSeen(main.post('/bodies/text', 'text/csv; charset=latin1', Buffer.of(0xe9)), 'é'));

    it.skipIf(lacks('binary bodies'))('carries bytes', () =>
      expectSeen(main.client.bodies.bytes({ body: EVERY_BYTE }), EVERY_BYTE),
    );

    it('lets an optional body be left out, and no other', async () => {
      await expectSeen(main.raw('/bodies/optional', { method: 'POST' }), undefined);
      expect((await main.raw('/bodies/json', { method: 'POST' })).status).toBe(400);
    });

    it.each([
      ['/bodies/json', JSON_TYPE, '{', 400],
      ['/bodies/upload', 'multipart/form-data; boundary=b', '--b\r\nbroken', 400],
      ['/bodies/upload', 'multipart/form-data', 'no boundary', 400],
      ['/bodies/json', 'application/xml', '<a/>', 415],
    ])('answers %s as %s with %j by %i, and carries on', async (path, type, body, status) => {
      expect((await main.post(path, type, body)).status).toBe(status);
      await main.expectServing();
    });

    it.skipIf(lacks('own body parsing'))('refuses a broken escape in a form', async () => {
      expect((await main.post('/bodies/form', FORM, 'text=%E0%A4%A')).status).toBe(400);
    });

    it.skipIf(lacks('charsets'))('refuses a charset that does not exist', async () => {
      const type = `${JSON_TYPE}; charset=klingon`;
      const { status } = await main.post('/bodies/json', type, '{"text":"a"}');
      expect(lacks('own body parsing') ? [400, 415] : [415]).toContain(status);
    });

    it('lets no key reach a prototype', async () => {
      const keys =
        '__proto__[polluted]=1&constructor[prototype][polluted]=1&a[__proto__][polluted]=1';
      const json = '{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}';
      const replies = [
        await main.raw(`/queries/untyped?${keys}`),
        await main.post('/limits/form', FORM, keys),
        await main.post('/bodies/any', JSON_TYPE, json),
      ];
      for (const { status, body } of replies) {
        expect([200, 400]).toContain(status);
        if (status === 200) expect(JSON.stringify(body)).not.toContain('__proto__');
      }
      await expectSeen(main.client.bodies.prototypes(), false);
    });
  });
}
