import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readHeaderDate, readHttpDate } from './dates';

it.each([
  'Sun, 06 Nov 1994 08:49:37 GMT',
  'Sunday, 06-Nov-94 08:49:37 GMT',
  'Sun Nov  6 08:49:37 1994',
])('reads %s as UTC', (text) => {
  expect(readHttpDate(text)).toEqual(new Date('1994-11-06T08:49:37Z'));
});

it.each([
  'Mon, 30 Feb 2026 00:00:00 GMT',
  'Mon, 02 Foo 2026 00:00:00 GMT',
  'Mon, 02 Feb 2026 25:00:00 GMT',
  '2026-02-30',
  '1 GMT',
  '1.5',
  '',
])('refuses %j', (text) => {
  expect(readHeaderDate(text)).toBeUndefined();
});

it('reads back every date, in either form', () => {
  const seconds = fc.integer({ min: -30e9, max: 250e9 });
  const property = fc.property(seconds, (time) => {
    const date = new Date(time * 1000);
    expect([date.toISOString(), date.toUTCString()].map(readHeaderDate)).toEqual([date, date]);
  });
  fc.assert(property, { seed: 1 });
});
