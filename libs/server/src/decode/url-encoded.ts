import { type ArrayFormat, type RequestPart } from '@tenon/core';
import { expectedAt } from './field-path';
import type { FieldPlan } from './field-plan';
import { FieldTree } from './field-tree';
import { guardFields } from './json';
import { decodePercent } from './percent';

export type Unescape = (text: string, part: RequestPart) => string;

/** Parses a query, without its `?`, or a URL-encoded body. Every value is still text. */
export function parseUrlEncoded(
  source: string,
  plan: FieldPlan,
  unescape: Unescape = decodePercent,
): Record<string, unknown> {
  const text = source.includes('+') ? source.replaceAll('+', ' ') : source;
  const tree = new FieldTree(plan);
  // Kept between fields, so that a run of them with no `=` is searched only once.
  let equals = -1;
  for (let start = 0, end: number; start < text.length; start = end + 1) {
    end = indexOrEnd(text, '&', start);
    if (end === start) continue;
    if (equals < start) equals = indexOrEnd(text, '=', start);
    const key = unescape(text.slice(start, Math.min(equals, end)), plan.part);
    const value = equals < end ? text.slice(equals + 1, end) : '';
    if (isCommaList(key, value, plan)) {
      tree.addAll(
        key,
        splitItems(value, plan).map((item) => unescape(item, plan.part)),
      );
    } else tree.add(key, unescape(value, plan.part));
  }
  return tree.build();
}

/** Gives the structure of `parseUrlEncoded` to fields that another parser has read. */
export function adoptFields(fields: object, plan: FieldPlan): Record<string, unknown> {
  const tree = new FieldTree(plan);
  for (const [key, value] of Object.entries(
    guardFields({ ...fields }, plan.limits.depth, plan.part),
  )) {
    const isList = Array.isArray(value);
    const items: unknown[] = isList ? value : [value];
    if (!items.some((item) => isCommaList(key, item, plan))) {
      if (isList) tree.addAll(key, items);
      else tree.add(key, value);
      continue;
    }
    for (const item of items) {
      tree.addAll(key, typeof item === 'string' ? splitItems(item, plan) : [item]);
    }
  }
  return tree.build();
}

function isCommaList(key: string, value: unknown, plan: FieldPlan): boolean {
  if (!plan.commas || typeof value !== 'string' || !value.includes(',')) return false;
  const expected = expectedAt(key, plan);
  if (!expected) return !plan.expected;
  return !expected.coerces && (!!expected.list || expected.unknown);
}

/** One item past the limit is enough to be refused. */
const splitItems = (text: string, { limits }: FieldPlan): string[] =>
  text.split(',', Math.min(limits.fields, text.length) + 1);

function indexOrEnd(text: string, character: string, start: number): number {
  const index = text.indexOf(character, start);
  return index < 0 ? text.length : index;
}

/** Whether the client writes an array's items with no index. */
export const hasBareItems = (format: ArrayFormat | undefined): boolean =>
  format === 'repeat' || format === 'comma';
