import { describe, expect, it } from 'vitest';
import type { Subject } from '../subject';
import { expectSeen } from '../target';
import { expectProblem } from './errors';

export function options({ tuned, lacks }: Subject) {
  describe('options', () => {
    it("merges a prefix's parameters into params", () =>
      expectSeen(tuned.client.params({ params: { id: 'a/b' } }), {
        id: 'a/b',
        ...(!lacks('prefix parameters') && { tenant: 'acme' }),
      }));

    it.each([[null], [[]], [{}], [12], ['12'], ['null'], ['text'], [{ a: [null, '1', 1] }]])(
      'carries %j with jsonQuery',
      (value) => {
        const query = { value, day: new Date(0) };
        return expectSeen(tuned.clientWith({ jsonQuery: true }).query({ query }), query);
      },
    );

    it('removes the quotes of jsonForm', () => {
      const body = { text: '"quoted"\n', count: 1 };
      return expectSeen(tuned.clientWith({ jsonForm: true }).form({ body }), body);
    });

    it("applies the server's limits, under those of a route", async () => {
      const body = Array(200).fill(1);
      expect((await tuned.client.numbers({ body })).status).toBe(413);
      expect((await tuned.client.roomy({ body })).status).toBe(200);
      expect((await tuned.raw('/query?value=[[[[[[1]]]]]]')).status).toBe(400);
      const { text } = await tuned.postJson('/roomy', [...'abcde']);
      expect(text.match(/"path":/g)).toHaveLength(2);
    });

    it.each([
      ['extra', 200, { id: 1, role: 'reader' }],
      ['exact', 404, { exact: 404 }],
      ['range', 409, { range: '4XX' }],
      ['fallback', 503, { fallback: true }],
    ])("sends the output of the status's schema: %s", async (outcome, status, body) => {
      const reply = await tuned.raw(`/checked/${outcome}`);
      expect([reply.status, reply.body]).toEqual([status, body]);
    });

    it.each(['wrong', 'no-header'])('withholds a reply that is invalid: %s', async (outcome) => {
      const { status, text } = await tuned.raw(`/checked/${outcome}`);
      expect(status).toBe(500);
      expect(text).not.toContain('swordfish');
      expectProblem(await tuned.raw(`/problem/checked/${outcome}`), 500, 'Server Error');
    });
  });
}
