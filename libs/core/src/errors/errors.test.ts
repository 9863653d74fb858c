import * as tsRest from '@ts-rest/core';
import * as tenon from 'tenon-rest';
import { describe, expect, it, vi } from 'vitest';

const route = { method: 'GET', path: '/a/:id', responses: {} };
const issues = [{ message: 'Too big', maximum: 1n }];

const errors: [string, unknown[]][] = [
  ['TsRestResponseError', [route, { status: 404, body: { message: 'Gone' } }]],
  ['TsRestResponseError', [route, { status: 404, body: 'Gone' }]],
  ['TsRestResponseError', [route, { status: 404, body: null }]],
  ['UnknownStatusError', [{ status: 500, body: 1 }, ['200', '404']]],
  ['ResponseValidationError', [route, new Error('why')]],
  ['TsRestResponseValidationError', [route, new Error('why')]],
  ['StandardSchemaError', [issues]],
];

describe.each(errors)('%s (%#)', (name, args) => {
  const make = (library: any) => new library[name](...args);
  const Class = (tenon as any)[name];

  it("has the name, text and fields of ts-rest's", () => {
    const describeError = (error: Error) => ({
      ...error,
      name: error.name,
      message: error.message,
    });
    expect(make(tenon)).toMatchObject(describeError(make(tsRest)));
    expect(`${make(tenon)}`).toBe(`${make(tsRest)}`);
  });

  it('is recognised by another copy of the package', async () => {
    vi.resetModules();
    const copy: any = await import('tenon-rest');
    expect(copy[name]).not.toBe(Class);
    expect(make(copy)).toBeInstanceOf(Class);
  });

  it('is told from a subclass and from other values', () => {
    class Subclass extends Class {}
    const child = make({ [name]: Subclass });
    expect([child instanceof Class, child instanceof Subclass]).toEqual([true, true]);
    expect(make(tenon) instanceof Subclass).toBe(false);
    expect(
      [null, undefined, 'text', new Error()].some((value: any) => value instanceof Class),
    ).toBe(false);
  });
});
