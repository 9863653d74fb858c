import { alternativesOf, resolveShape, toJson, type Shape, type ShapeOf } from '@tenon/schema';
import { heightOf } from './height';
import { narrow } from './narrow';
import { echoesBelow, echoesInList, examplesOf, preferredValues, type Echoes } from './preferred';
import type { Random } from './random';
import { makeScalar } from './scalars';
import { isIdentity, wordsOf, type FieldContext } from './field-context';

export interface ValueOptions extends Pick<FieldContext, 'random' | 'status' | 'mediaType'> {
  /** The name of the value itself, such as a header's. */
  name?: string;
  echoes?: Echoes;
  /** Leaves out all that is optional. */
  minimal?: boolean;
}

/** A place in the value. */
interface ValuePosition {
  /** The keys that lead here, each after a NUL. */
  path: string;
  name: string;
  random: Random;
  /** How often the values around this one have been made anew. */
  level: number;
  /** About how many objects and lists may still be made here. Below 1, only those that must be. */
  room: number;
  /** The index in the nearest list. */
  turn: number;
  echoes: Echoes;
  echo?: unknown;
}

const ROOM = 150;
const LITTLE_ROOM = 0.9;
/** Below this, nothing optional is made for any reason. */
const LAST_ROOM = 0.02;
/** After this many refusals a value may be left out, and after more its parent is made anew too. */
const TRIES_BEFORE_OMITTING = 10;
const TRIES_BEFORE_PARENT = 18;
/** Past this, a shape has no end; the validator then says where. */
const MAX_DEPTH = 64;

const isContainer = (shape: Shape): boolean =>
  alternativesOf(shape).some(({ kind }) => /object|array|tuple/.test(kind));

const parentOf = (path: string): string => path.slice(0, path.lastIndexOf('\0'));

/**
 * Makes a value for a shape. Each place has its own randomness, so that after `refuse` the next
 * value differs only where the last one was wrong.
 */
export class ValueMaker {
  readonly #refusals = new Map<string, number>();
  /** The places that were filled one by one, and not as part of an example. */
  readonly #made = new Set<string>();

  constructor(
    private readonly shape: Shape,
    private readonly options: ValueOptions,
  ) {}

  make(): unknown {
    const { random, name = '', echoes = new Map(), minimal } = this.options;
    this.#made.clear();
    const room = minimal ? LITTLE_ROOM : ROOM;
    const root = { path: '', name: wordsOf(name), random, level: 0, room, turn: 0, echoes };
    return this.#make(this.shape, root);
  }

  /** Takes note of where a validator has refused the last value. */
  refuse(paths: (string | number)[][]): void {
    const places = new Set<string>();
    for (const keys of paths) {
      let path = keys.map((key) => `\0${key}`).join('');
      while (path && !this.#made.has(path)) path = parentOf(path);
      places.add(path);
    }
    for (const path of places) {
      const count = (this.#refusals.get(path) ?? 0) + 1;
      this.#refusals.set(path, count);
      if (path && count > TRIES_BEFORE_PARENT) places.add(parentOf(path));
    }
  }

  #make(link: Shape, place: ValuePosition): unknown {
    const { path, name, turn } = place;
    const shape = resolveShape(link);
    this.#made.add(path);
    const refusals = this.#refusals.get(path) ?? 0;
    const wouldRepeat = isIdentity(name) && turn >= examplesOf(shape).length;
    const preferred =
      place.level > 1
        ? []
        : preferredValues(shape, place.echo, place.echoes, wouldRepeat ? undefined : turn);
    if (refusals < preferred.length) return preferred[refusals];

    const own = refusals - preferred.length;
    const random = own ? place.random.fork(`#${own}`) : place.random;
    const room = link.kind === 'lazy' ? place.room / 3 : place.room;
    const isEndless = heightOf(shape) === Infinity || path.split('\0').length > MAX_DEPTH;
    const givesUp = (own >= TRIES_BEFORE_OMITTING || place.level > 1) && random.chance(0.5);
    if (shape.optional && path && (isEndless || givesUp)) return undefined;
    if (shape.nullable && (isEndless || givesUp || (room < 1 && path && isContainer(shape))))
      return null;
    if (isEndless) return undefined;
    return this.#build(shape, { ...place, random, room, level: place.level + own });
  }

  #build(given: Shape, place: ValuePosition): unknown {
    const { random, name, level } = place;
    // After refusals, the option that ends soonest may be the very one at fault.
    const shape = narrow(given, random, place.room < 1 && (level < 3 || random.chance(0.7)));
    // The example of one part of an object would lack the fields of the others.
    const isMergedScalar = given.kind === 'intersection' && shape.kind !== 'object';
    if ((given.kind === 'union' || isMergedScalar) && !level) {
      const [example] = preferredValues(shape, undefined, place.echoes, place.turn);
      if (example !== undefined) return example;
    }
    if (shape.kind === 'object') return this.#object(shape, place);
    if (shape.kind === 'array') return this.#array(shape, place);
    if (shape.kind === 'tuple') {
      const room = place.room / Math.max(1.5, shape.items.length);
      return shape.items.map((item, index) => this.#make(item, enter(place, index, { room })));
    }
    const { status, mediaType } = this.options;
    return makeScalar(shape, { random, name, level, status, mediaType });
  }

  #object(shape: ShapeOf<'object'>, place: ValuePosition): object {
    const members = [...Object.entries(shape.properties), ...this.#recordMembers(shape, place)];
    const containers = members.filter(([, member]) => isContainer(member));
    const room = place.room / Math.max(1.5, containers.length);
    const echoes = echoesBelow(place.echoes, Object.keys(shape.properties));
    const entries = members.flatMap(([key, member]) => {
      if (member.optional && this.#isSpare(member, room, place.level)) return [];
      const name = wordsOf(key);
      const echo = place.echoes.get(name);
      const value = this.#make(member, enter(place, key, { name, room, echoes, echo }));
      return value === undefined ? [] : [[key, value] as const];
    });
    return Object.fromEntries(entries);
  }

  /** A client's type has every field with a default, and a refusal may be for want of a field. */
  #isSpare(member: Shape, room: number, level: number): boolean {
    if (this.options.minimal && level < 2) return true;
    return isContainer(member) && room < (member.default || level > 1 ? LAST_ROOM : 1);
  }

  #recordMembers(
    shape: ShapeOf<'object'>,
    { random, room, level }: ValuePosition,
  ): [string, Shape][] {
    const { additional, keys = { kind: 'string' }, properties } = shape;
    if (!additional || Object.keys(properties).length) return [];
    const count = level > 1 ? random.integer(0, 3) : room < 1 ? 0 : 2;
    return Array.from({ length: count }, () => {
      const key = narrow(keys, random, true) as Parameters<typeof makeScalar>[0];
      return [`${makeScalar(key, { random, name: 'label', level: 0 })}`, additional];
    });
  }

  #array(shape: ShapeOf<'array'>, place: ValuePosition): unknown[] {
    const { items, minItems = 0, maxItems = Infinity } = shape;
    const { random, level, room } = place;
    const examples = examplesOf(resolveShape(items)).length;
    const usual = level > 1 ? random.integer(0, 5) : examples || random.integer(2, 3);
    const affordable = heightOf(items) === Infinity ? 0 : Math.min(usual, Math.floor(room));
    const wanted = level > 1 && !isContainer(items) ? usual : affordable;
    const length = Math.min(maxItems, Math.max(minItems, wanted));
    const shared = { room: room / Math.max(1.5, length), echoes: echoesInList(place.echoes) };

    // Items differ wherever they can: lists of tags or ids look wrong otherwise.
    const list: unknown[] = [];
    const seen = new Set<string>();
    for (let repeats = 0; list.length < length;) {
      const at = enter(place, list.length, { ...shared, turn: list.length });
      const item = this.#make(
        items,
        repeats
          ? { ...at, random: at.random.fork(`${repeats}`), level: level + (repeats >> 1) }
          : at,
      );
      const text = toJson(item);
      if (seen.has(text) && !(item instanceof Blob)) {
        if (list.length >= minItems) break;
        if (++repeats < (shape.unique || shape.refined ? 40 : 2)) continue;
      }
      repeats = 0;
      seen.add(text);
      list.push(item);
    }
    return list;
  }
}

const enter = (
  place: ValuePosition,
  key: string | number,
  changes: Partial<ValuePosition>,
): ValuePosition => ({
  ...place,
  path: `${place.path}\0${key}`,
  random: place.random.fork(`.${key}`),
  echo: undefined,
  ...changes,
});
