import { expect, it } from 'vitest';
import { z } from 'zod';
import { generateOpenApi, type InternalOptions } from '../internal';

it('marks what it cannot read when asked to, and describes the rest', () => {
  const body = z.object({ id: z.string(), money: z.custom(Boolean) });
  const contract = {
    get: { method: 'GET', path: '/', query: z.custom(Boolean), responses: { 200: body } },
  } as const;
  const base = { info: { title: 'API', version: '1' } };
  const options: InternalOptions = { markUnreadable: true };

  expect(() => generateOpenApi(contract, base)).toThrow('Cannot describe');
  const { responses } = generateOpenApi(contract, base, options).paths['/'].get;
  expect(responses[200].content['application/json'].schema.properties).toEqual({
    id: { type: 'string' },
    money: { 'x-unreadable': true },
  });
});
