import { expect, it } from 'vitest';
import {
  coversType,
  essenceOf,
  isJsonType,
  isTextualType,
  isTypeRange,
  narrowestFirst,
  readsAsText,
  structuredKind,
} from './media-type';

it.each([
  'application/json',
  ' Application/JSON ;charset=utf-8',
  'application/json, application/json',
])('takes %j for the same type in every question', (type) => {
  expect([essenceOf(type), structuredKind(type)]).toEqual(['application/json', 'json']);
  expect([isJsonType(type), coversType('application/json', type)]).toEqual([true, true]);
});

it.each([
  ['image/*', 'IMAGE/png; a=b', true],
  ['image/*', 'imagery/png', false],
  ['*/*', undefined, true],
  ['text/csv', 'text/csv-schema', false],
  ['text/csv; header=present', 'text/csv', true],
  ['text/csv', null, false],
])('says whether %s covers %s', (declared, actual, covers) => {
  expect(coversType(declared, actual)).toBe(covers);
});

it('knows a range by its type, not by its parameters', () => {
  expect(['image/*', 'text/plain; a=*'].map(isTypeRange)).toEqual([true, false]);
  expect(['*/*', 'a/*', 'a/b; c=**'].sort(narrowestFirst)).toEqual(['a/b; c=**', 'a/*', '*/*']);
});

it.each([
  ['application/atom+xml', true],
  ['application/x-ndjson', true],
  ['application/graphql', true],
  ['application/x-javascript', true],
  ['application/vnd.wap.wbxml', false],
  ['application/pdf', false],
])('has one list of textual formats for %s', (type, isText) => {
  expect(isTextualType(type)).toBe(isText);
  expect([readsAsText(type), readsAsText(`${type}; charset=utf-8`)]).toEqual([false, isText]);
});
