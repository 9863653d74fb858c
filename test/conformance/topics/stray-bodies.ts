import { describe, expect, it } from 'vitest';
import type { Subject } from '../subject';

const FORM = 'application/x-www-form-urlencoded';

export function strayBodies({ main }: Subject) {
  describe('a body that is not what its route declares', () => {
    it.each([
      ['/required', FORM, '{"ids":["a"]}'],
      ['/required', FORM, 'other=1'],
      ['/required', FORM, ''],
      ['/required', 'text/plain', '{"other":1}'],
      ['/required', 'multipart/form-data; boundary=b', '--b--\r\n'],
      ['/defaulted', FORM, '{"ids":["a"]}'],
      ['/defaulted', FORM, `'{ids:[a]}'`],
      ['/either', FORM, '{"ids":["a"]}'],
      ['/either', 'application/json', ''],
    ])('never passes for an empty list: %s as %s, %j', async (path, type, text) => {
      expect([400, 415]).toContain((await main.post(`/stray${path}`, type, text)).status);
    });
  });
}
