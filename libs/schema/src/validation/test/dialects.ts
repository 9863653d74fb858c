import * as v from 'valibot';
import * as zod4 from 'zod';
import * as mini from 'zod/mini';
import { z as zod3 } from 'zod3';
import { z as zod3Old } from 'zod3-old';
import * as zod4Early from 'zod3/v4';

type Schema = any;
type Check = (value: any) => unknown;

/** The same schemas, in the words of each validator that is built from combinators. */
export interface Dialect {
  string(): Schema;
  number(): Schema;
  null(): Schema;
  array(item: Schema): Schema;
  nonEmptyArray(item: Schema): Schema;
  tuple(first: Schema, rest: Schema): Schema;
  object(shape: Record<string, Schema>): Schema;
  strict(shape: Record<string, Schema>): Schema;
  withRest(shape: Record<string, Schema>, rest: Schema): Schema;
  record(key: Schema, value: Schema): Schema;
  set(item: Schema): Schema;
  map(key: Schema, value: Schema): Schema;
  union(options: Schema[]): Schema;
  both(left: Schema, right: Schema): Schema;
  optional(schema: Schema): Schema;
  caught(schema: Schema): Schema;
  lazy(getter: () => Schema): Schema;
  refine(schema: Schema, check: Check): Schema;
  /** One check of a whole array, which adds an issue for each item. */
  refuseEach(schema: Schema): Schema;
  transform(schema: Schema, change: Check): Schema;
  preprocess(change: Check, schema: Schema): Schema;
  isAsync: boolean;
}

const refuseEach = (items: unknown[], context: any): void =>
  items.forEach((_, index) => context.addIssue({ code: 'custom', message: 'No', path: [index] }));

const zodDialect = (z: any): Dialect => ({
  string: () => z.string(),
  number: () => z.number(),
  null: () => z.null(),
  array: (item) => z.array(item),
  nonEmptyArray: (item) => z.array(item).min(1),
  tuple: (first, rest) => z.tuple([first]).rest(rest),
  object: (shape) => z.object(shape),
  strict: (shape) => z.strictObject(shape),
  withRest: (shape, rest) => z.object(shape).catchall(rest),
  record: (key, value) => z.record(key, value),
  set: (item) => z.set(item),
  map: (key, value) => z.map(key, value),
  union: (options) => z.union(options),
  both: (left, right) => z.intersection(left, right),
  optional: (schema) => z.optional(schema),
  caught: (schema) => schema.catch('caught'),
  lazy: (getter) => z.lazy(getter),
  refine: (schema, check) => schema.refine(check),
  refuseEach: (schema) => schema.superRefine(refuseEach),
  transform: (schema, change) => schema.transform(change),
  preprocess: (change, schema) => z.preprocess(change, schema),
  isAsync: true,
});

const miniDialect: Dialect = {
  ...zodDialect(mini),
  nonEmptyArray: (item) => mini.array(item).check(mini.minLength(1)),
  tuple: (first, rest) => mini.tuple([first], rest),
  withRest: (shape, rest) => mini.catchall(mini.object(shape), rest),
  caught: (schema) => mini.catch(schema, 'caught'),
  refine: (schema, check) => schema.check(mini.refine(check)),
  refuseEach: (schema) => schema.check(mini.superRefine(refuseEach)),
  transform: (schema, change) => mini.pipe(schema, mini.transform(change)),
  preprocess: (change, schema) => mini.pipe(mini.transform(change), schema),
};

function valibotDialect(suffix: '' | 'Async'): Dialect {
  const make = (name: string, ...parts: unknown[]): Schema => (v as any)[name + suffix](...parts);
  return {
    string: () => v.string(),
    number: () => v.number(),
    null: () => v.null(),
    array: (item) => make('array', item),
    nonEmptyArray: (item) => make('pipe', make('array', item), v.minLength(1)),
    tuple: (first, rest) => make('tupleWithRest', [first], rest),
    object: (shape) => make('object', shape),
    strict: (shape) => make('strictObject', shape),
    withRest: (shape, rest) => make('objectWithRest', shape, rest),
    record: (key, value) => make('record', key, value),
    set: (item) => make('set', item),
    map: (key, value) => make('map', key, value),
    union: (options) => make('union', options),
    both: (left, right) => make('intersect', [left, right]),
    optional: (schema) => make('optional', schema),
    caught: (schema) => make('fallback', schema, 'caught'),
    lazy: (getter) => make('lazy', getter),
    refine: (schema, check) => make('pipe', schema, make('check', check)),
    refuseEach: (schema) =>
      make(
        'pipe',
        schema,
        make('checkItems', () => false),
      ),
    transform: (schema, change) => make('pipe', schema, make('transform', change)),
    preprocess: (change, schema) => make('pipe', v.unknown(), make('transform', change), schema),
    isAsync: suffix === 'Async',
  };
}

export const DIALECTS: Record<string, Dialect> = {
  'Zod 3.22': zodDialect(zod3Old),
  'Zod 3.25': zodDialect(zod3),
  'Zod 4.0': zodDialect(zod4Early),
  'Zod 4': zodDialect(zod4),
  'Zod Mini': miniDialect,
  Valibot: valibotDialect(''),
  'Valibot, async': valibotDialect('Async'),
};
