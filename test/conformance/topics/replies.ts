import { initClient } from 'tenon-rest';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { BINARY_KINDS, CRASHES, EVERY_BYTE, JSON_VALUES, UPLOAD_KINDS } from '../apps/replies';
import type { Subject } from '../subject';

export function replies({ main, lacks }: Subject) {
  describe('replies', () => {
    it.each(Object.entries(JSON_VALUES))('carries JSON: %s', async (name, value) => {
      const { status, body } = await main.client.replies.json({ params: { name } });
      expect({ status, body }).toEqual({ status: 200, body: value });
    });

    it.each(['empty', 'text', 'numeric'] as const)('carries text: %s', async (name) => {
      const { body, headers } = await main.client.replies.text({ params: { name } });
      expect(body).toBe(JSON_VALUES[name]);
      expect(headers.get('content-type')).toMatch(/^text\/csv/);
    });

    it('carries XML as text', async () => {
      expect((await main.client.replies.xml()).body).toBe('<a>é</a>');
    });

    it('does not pass markup for the JSON that a validating client expects', async () => {
      const responses = { 200: z.object({ id: z.number() }) };
      const mistaken = { get: { method: 'GET', path: '/replies/xml', responses } } as const;
      const client = initClient(mistaken, { baseUrl: main.url, validateResponse: true });
      await expect(client.get()).rejects.toThrow(/expected object/);
    });

    it.each(BINARY_KINDS)('carries every byte: %s', async (kind) => {
      const { body, headers } = await main.client.replies.binary({ params: { kind } });
      expect(headers.get('content-type')).toBe('image/png');
      expect(new Uint8Array(await body.arrayBuffer())).toEqual(EVERY_BYTE);
    });

    it.each(UPLOAD_KINDS)('sends a file under no type but a declared one: %s', async (how) => {
      const sent = async (route: string) => {
        const { headers } = await main.raw(`/replies/${route}/${how}`);
        return [headers['content-type'], headers['x-content-type-options']];
      };
      expect(await sent('upload')).toEqual(['image/png', 'nosniff']);
      expect(await sent('any-image')).toEqual(['application/octet-stream', 'nosniff']);
    });

    it.each(['bytes', 'stream'])('answers HEAD for %s with the type alone', async (kind) => {
      const reply = await main.raw(`/replies/binary/${kind}`, { method: 'HEAD' });
      expect(reply).toMatchObject({ status: 200, type: 'image/png', text: '' });
    });

    it.each([204, 205, 304])('sends no body with %i', async (status) => {
      expect(await main.raw(`/replies/status/${status}`)).toMatchObject({ status, text: '' });
      const reply = await main.client.replies.status({ params: { status: `${status}` } });
      expect(reply).toMatchObject({ status, body: undefined });
    });

    it.each([201, 404, 413, 503])("keeps the handler's body with %i", async (status) => {
      const reply = await main.raw(`/replies/status/${status}`);
      expect(reply).toMatchObject({ status, body: { sent: true } });
    });

    it.each(['no-body', 'nothing'])('sends neither body nor type: %s', async (name) => {
      const reply = await main.raw(`/replies/${name}`);
      expect(reply).toMatchObject({ status: 200, type: undefined, text: '' });
    });

    it('sends the body that the handler chose by media type', async () => {
      const choose = (format: string) => main.client.replies.choice({ params: { format } });
      expect((await choose('csv')).body).toBe('id\n1');
      expect((await choose('json')).body).toEqual({ id: 1 });
    });

    it('gives declared headers to the client with their types', async () => {
      const reply = await main.clientWith({ validateResponse: true }).replies.total();
      expect(reply).toMatchObject({
        body: ['a'],
        typedHeaders: { 'x-total': 42, 'x-more': false },
      });
    });

    it('keeps cookies apart', async () => {
      expect((await main.raw('/replies/cookies')).headers['set-cookie']).toEqual([
        'a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT',
        'b=2',
      ]);
    });

    it('forwards nothing from a Headers instance', async () => {
      const { status, headers } = await main.raw('/replies/forwarded');
      expect([status, headers['set-cookie'] ?? headers['x-upstream']]).toEqual([200, undefined]);
    });

    it('redirects', async () => {
      const { status, headers } = await main.raw('/replies/redirect');
      expect([status, headers.location]).toEqual([303, '/elsewhere']);
    });

    it('sends a thrown TsRestResponseError as a reply', async () => {
      const reply = await main.client.replies.thrown();
      expect(reply).toMatchObject({ status: 404, body: { reason: 'gone' } });
    });

    it.each(CRASHES)('answers 500 and carries on when a handler fails: %s', async (how) => {
      const { status, headers, body } = await main.raw(`/replies/crash/${how}`);
      expect([status, headers['x-split']]).toEqual([500, undefined]);
      if (!lacks('own 500')) expect(JSON.stringify(body)).toMatch(/"Server Error"/);
      if (!lacks('own 500')) expect(JSON.stringify(body)).not.toContain('swordfish');
      await main.expectServing();
    });
  });
}
