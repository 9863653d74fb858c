import type { ShapeOf } from '@tenon/schema';
import { makeDate } from './dates';
import { makeBinary } from './media';
import { makeNumber } from './numbers';
import type { Spot } from './spot';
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
const GUESSES: ((spot: Spot) => unknown)[] = [
  (spot) => makeString({ kind: 'string' }, spot),
  (spot) => makeBinary({ kind: 'binary', as: 'File' }, spot),
  (spot) => makeNumber({ kind: 'number' }, spot),
  () => ({}),
  (spot) => makeDate(spot),
  (spot) =>
    makeBinary({ kind: 'binary', as: 'Buffer' in globalThis ? 'Buffer' : 'Uint8Array' }, spot),
  () => true,
  () => [],
  (spot) => makeBinary({ kind: 'binary', as: 'ArrayBuffer' }, spot),
];

/** A value for a shape that has no members. */
export function makeScalar(shape: ScalarShape, spot: Spot): unknown {
  const { random, level } = spot;
  switch (shape.kind) {
    case 'string':
      return makeString(shape, spot);
    case 'number':
      return makeNumber(shape, spot);
    case 'bigint':
      // JSON has no bigint, so one is made only for a schema that takes nothing else.
      return shape.coerces ? makeNumber(shape, spot) : BigInt(makeNumber(shape, spot));
    case 'boolean':
      return random.chance(0.5);
    case 'date':
      return makeDate(spot, shape);
    case 'enum':
      return random.pick(shape.values);
    case 'binary':
      return makeBinary(shape, spot);
    case 'never':
      return shape.nullable ? null : undefined;
    default:
      return GUESSES[level % GUESSES.length]!({ ...spot, level: 0 });
  }
}
