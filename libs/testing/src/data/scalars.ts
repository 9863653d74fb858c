import type { ShapeOf } from '@tenon/schema';
import { makeDate } from './dates';
import { makeBinary } from './media';
import { makeNumber } from './numbers';
import type { FieldContext } from './field-context';
import { makeString } from './strings';

type ScalarShape = ShapeOf<
  | 'any'
  | 'never'
  | 'opaque'
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'date'
  | 'enum'
  | 'binary'
>;

/** What a schema whose structure cannot be read is offered, in turn. */
const GUESSES: ((field: FieldContext) => unknown)[] = [
  (field) => makeString({ kind: 'string' }, field),
  (field) => makeBinary({ kind: 'binary', as: 'File' }, field),
  (field) => makeNumber({ kind: 'number' }, field),
  () => ({}),
  (field) => makeDate(field),
  (field) =>
    makeBinary({ kind: 'binary', as: 'Buffer' in globalThis ? 'Buffer' : 'Uint8Array' }, field),
  () => true,
  () => [],
  (field) => makeBinary({ kind: 'binary', as: 'ArrayBuffer' }, field),
];

/** A value for a shape that has no members. */
export function makeScalar(shape: ScalarShape, field: FieldContext): unknown {
  const { random, level } = field;
  switch (shape.kind) {
    case 'string':
      return makeString(shape, field);
    case 'number':
      return makeNumber(shape, field);
    case 'bigint':
      // JSON has no bigint, so one is made only for a schema that takes nothing else.
      return shape.coerces ? makeNumber(shape, field) : BigInt(makeNumber(shape, field));
    case 'boolean':
      return random.chance(0.5);
    case 'date':
      return makeDate(field, shape);
    case 'enum':
      return random.pick(shape.values);
    case 'binary':
      return makeBinary(shape, field);
    case 'never':
      return shape.nullable ? null : undefined;
    default:
      return GUESSES[level % GUESSES.length]!({ ...field, level: 0 });
  }
}
