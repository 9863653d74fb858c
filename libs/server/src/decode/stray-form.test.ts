import { FORM_TYPE as FORM, JSON_TYPE, MULTIPART_TYPE as MULTIPART } from '@tenon/core';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { bodyPlan, refusalOf } from './test/plans';

const ids = z.object({ ids: z.array(z.string()), count: z.number().optional() });
const adopted = (schema: unknown, fields: object, type = FORM) => {
  const plan = bodyPlan(schema);
  return plan.coerce(plan.adopt(fields, type), type);
};

describe('a form that another parser has read for a JSON route', () => {
  it.each([FORM, MULTIPART])('has nothing filled in, as %s', (type) => {
    for (const fields of [{}, { other: '1' }, { ids: '' }]) {
      expect(adopted(ids, fields, type)).toEqual(fields);
    }
    expect(adopted(z.object({ a: ids }), { a: { count: '1' } }, type)).toEqual({
      a: { count: '1' },
    });
  });

  it('has what it sent converted', () => {
    expect(adopted(ids, { ids: 'a', count: '1' })).toEqual({ ids: ['a'], count: 1 });
  });

  it.each([{ '{"ids":["a"]}': '' }, { '{"ids":': { '"a"': '' } }, { '"a"': '' }, { '{}': '' }])(
    'is refused if it is JSON text: %j',
    (fields) => {
      for (const schema of [ids, ids.partial(), z.record(z.string(), z.string())]) {
        expect(refusalOf(() => adopted(schema, fields))).toMatch(/^415 .*application\/json/);
      }
      expect(refusalOf(() => adopted(undefined, fields))).toBeUndefined();
    },
  );
});

describe('a route that declares a form', () => {
  it('refuses JSON text too, unless its schema takes such a name', () => {
    const read = (schema: unknown) => bodyPlan(schema, { contentType: FORM }).read('{"a":1}', FORM);
    expect(refusalOf(() => read(ids))).toMatch(/^415/);
    expect(read(z.record(z.string(), z.string()))).toEqual({ '{"a":1}': '' });
  });

  it('takes an empty body for an empty form only if it may be one', () => {
    const { whenAbsent } = bodyPlan(ids, { contentType: [JSON_TYPE, FORM] });
    expect(whenAbsent(undefined, FORM)).toEqual({ ids: [] });
    for (const type of [JSON_TYPE, MULTIPART, undefined]) {
      expect(whenAbsent(undefined, type)).toBeUndefined();
    }
  });
});
