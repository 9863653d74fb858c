import * as arktype3 from 'arktype';
import * as arktype2 from 'arktype2';
import * as v from 'valibot';
import { DIALECTS, type Dialect } from './dialects';

/** A schema, and up to a mebibyte of JSON that would have it find a vast number of issues. */
export interface Flood {
  schema: any;
  json: string;
  isValid?: boolean;
}

const list = (count: number, item: string): string => `[${Array(count).fill(item).join()}]`;
const keyed = (count: number, value: string): string =>
  `{${Array.from({ length: count }, (_, index) => `"_${index.toString(36)}":${value}`).join()}}`;
const nested = (depth: number, open: string, core: string, close: string): string =>
  open.repeat(depth) + core + close.repeat(depth);

const EMPTY_ITEMS = list(340_000, '{}');
const ONES = list(500_000, '1');
const ENTRIES = keyed(110_000, '{}');
const THREAD = nested(48, '{"replies":[', ONES.slice(1, -1), ']}');
const LONG_KEYS = nested(40, `{"${'k'.repeat(20_000)}":`, keyed(20_000, '1'), '}');
const chain = (core: string): string => nested(90, '{"next":', core, ',"b":"b"}');
const fork = (depth: number): string =>
  depth ? `{"l":${fork(depth - 1)},"r":${fork(depth - 1)}}` : '{}';

function floodsOf(d: Dialect): Record<string, () => Flood> {
  const fields = { a: d.string(), b: d.string(), c: d.number(), d: d.number(), e: d.string() };
  const item = d.object(fields);
  const items = d.array(item);
  const refused = d.refine(d.number(), () => false);
  const thread: any = d.lazy(() => d.object({ replies: d.array(thread) }));
  const folder: any = d.lazy(() => d.record(d.string(), folder));
  const toTree = d.optional(d.lazy(() => tree));
  const tree: any = d.object({ ...fields, l: toTree, r: toTree });
  const either: any = d.lazy(() =>
    d.union([
      d.null(),
      d.object({ next: either, a: d.string() }),
      d.object({ next: either, b: d.string() }),
    ]),
  );
  const toLeaf = d.lazy(() => withLeaf);
  const withLeaf: any = d.union([
    d.array(d.number()),
    d.object({ next: toLeaf, a: d.string() }),
    d.object({ next: toLeaf, b: d.string() }),
  ]);
  const toJson = d.lazy(() => json);
  const json: any = d.union([d.string(), d.array(toJson), d.record(d.string(), toJson)]);
  const refusedLater = d.refine(d.number(), async () => false);
  return {
    items: () => ({ schema: d.object({ items }), json: `{"items":${EMPTY_ITEMS}}` }),
    'items with a checked length': () => ({ schema: d.nonEmptyArray(item), json: EMPTY_ITEMS }),
    'items of a refined array': () => ({ schema: d.refine(items, Boolean), json: EMPTY_ITEMS }),
    'short arrays in arrays': () => ({
      schema: d.array(d.array(items)),
      json: list(68, list(68, list(68, '{}'))),
    }),
    'a refinement of each item': () => ({ schema: d.array(refused), json: ONES }),
    'a refinement of each value': () => ({
      schema: d.record(d.string(), refused),
      json: keyed(110_000, '1'),
    }),
    ...(d.isAsync && {
      'an async refinement of each item': () => ({ schema: d.array(refusedLater), json: ONES }),
      'an async refinement of each value': () => ({
        schema: d.record(d.string(), refusedLater),
        json: keyed(110_000, '1'),
      }),
    }),
    'one check that refuses each item': () => ({
      schema: d.object({ ones: d.refuseEach(d.array(d.number())) }),
      json: `{"ones":${ONES}}`,
    }),
    'the values of a record': () => ({ schema: d.record(d.string(), item), json: ENTRIES }),
    'the keys of a record': () => ({
      schema: d.array(
        d.record(
          d.refine(d.string(), () => false),
          d.object({}),
        ),
      ),
      json: `[${ENTRIES}]`,
    }),
    'the rest of an object': () => ({ schema: d.withRest({}, item), json: ENTRIES }),
    'the rest of a tuple': () => ({ schema: d.tuple(item, item), json: EMPTY_ITEMS }),
    'unknown keys': () => ({ schema: d.strict(fields), json: ENTRIES }),
    'unknown keys of an intersection': () => ({
      schema: d.both(d.strict(fields), d.strict({ f: d.string() })),
      json: ENTRIES,
    }),
    'a set': () => ({
      schema: d.preprocess((value) => new Set(value), d.set(item)),
      json: EMPTY_ITEMS,
    }),
    'a map': () => ({
      schema: d.preprocess((value) => new Map(Object.entries(value)), d.map(d.number(), item)),
      json: ENTRIES,
    }),
    'a union': () => ({ schema: d.union([items, d.array(d.string())]), json: EMPTY_ITEMS }),
    'the first option of a union': () => ({
      schema: d.union([items, d.array(d.object({}))]),
      json: list(100_000, '{}'),
      isValid: true,
    }),
    'a caught array': () => ({ schema: d.caught(items), json: EMPTY_ITEMS, isValid: true }),
    'text that is parsed first': () => ({
      schema: d.preprocess((text) => JSON.parse(text), items),
      json: JSON.stringify(EMPTY_ITEMS),
    }),
    'an intersection': () => ({ schema: d.both(items, items), json: EMPTY_ITEMS }),
    'items 48 arrays deep': () => ({ schema: thread, json: THREAD }),
    'a tree of objects': () => ({ schema: tree, json: fork(16) }),
    'long keys in deep paths': () => ({ schema: folder, json: LONG_KEYS }),
    'a recursive union': () => ({ schema: either, json: chain('1') }),
    'a valid recursive union': () => ({ schema: either, json: chain('null'), isValid: true }),
    'a long array below a recursive union': () => ({
      schema: withLeaf,
      json: chain(list(200_000, '1')),
      isValid: true,
    }),
    'any JSON but numbers': () => ({ schema: json, json: nested(90, '[', ONES, ']') }),
  };
}

function arkTypeFloods({ type, scope }: any): Record<string, () => Flood> {
  const item = type({ a: 'string', b: 'string', c: 'number', d: 'number', e: 'string' });
  const items = item.array();
  const { thread, folder, either } = scope({
    thread: { replies: 'thread[]' },
    folder: { '[string]': 'folder' },
    either: [{ next: 'either | null', a: 'string' }, '|', { next: 'either | null', b: 'string' }],
  }).export();
  const refuse = (_: unknown, context: any): unknown => context.error('something else');
  return {
    items: () => ({ schema: items, json: EMPTY_ITEMS }),
    'items with defaults': () => ({
      schema: item.and({ f: 'number = 1' }).array(),
      json: EMPTY_ITEMS,
    }),
    'a narrow of each item': () => ({
      schema: type('number')
        .narrow(() => false)
        .array(),
      json: ONES,
    }),
    'a morph of each item': () => ({
      schema: type('number').pipe(refuse).array(),
      json: list(200_000, '1'),
    }),
    'the values of a record': () => ({ schema: type({ '[string]': item }), json: ENTRIES }),
    'the rest of a tuple': () => ({ schema: type([item, '...', items]), json: EMPTY_ITEMS }),
    'unknown keys': () => ({ schema: item.onUndeclaredKey('reject'), json: ENTRIES }),
    'a union': () => ({ schema: items.or('string[]'), json: EMPTY_ITEMS }),
    'the first option of a union': () => ({
      schema: items.or(type({ 'a?': 'number' }).array()),
      json: EMPTY_ITEMS,
      isValid: true,
    }),
    'text that is parsed first': () => ({
      schema: type('string.json.parse').to(items),
      json: JSON.stringify(EMPTY_ITEMS),
    }),
    'items 48 arrays deep': () => ({ schema: thread, json: THREAD }),
    'a wide recursive value': () => ({
      schema: thread,
      json: `{"replies":${list(69_000, '{"replies":[]}')}}`,
      isValid: true,
    }),
    'long keys in deep paths': () => ({ schema: folder, json: LONG_KEYS }),
    'a recursive union': () => ({ schema: either, json: nested(90, '{"next":', '1', '}') }),
  };
}

function valibotFloods(): Record<string, () => Flood> {
  const item = v.object({ a: v.string(), b: v.string(), c: v.number() });
  return {
    ...floodsOf(DIALECTS.Valibot!),
    'an array with a message': () => ({
      schema: v.message(v.array(item), 'No'),
      json: EMPTY_ITEMS,
    }),
    'items with a message': () => ({ schema: v.array(v.message(item, 'No')), json: EMPTY_ITEMS }),
  };
}

/** The floods of each validator, by name. */
export const FLOODS: Record<string, Record<string, () => Flood>> = {
  ...Object.fromEntries(Object.entries(DIALECTS).map(([name, d]) => [name, floodsOf(d)])),
  Valibot: valibotFloods(),
  'ArkType 2': arkTypeFloods(arktype2),
  'ArkType 3': arkTypeFloods(arktype3),
};
