// Reads values that the application made, without trusting them to behave. Nothing here calls
// `toJSON`, which may hide the very member that tells two callers apart.
import { toBase64 } from '../bytes';
import { UNPROMPTED } from './unprompted';
import { ID_MEMBERS, LABEL_MEMBERS } from './vocabulary';

export type Member = [name: string, read: () => unknown];

const LONGEST_BYTES = 1024;

export const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

/** A getter that throws gives the handler nothing either. */
function readMember(holder: object, key: string | symbol): unknown {
  let value: unknown;
  try {
    value = holder instanceof Map ? holder.get(key) : Reflect.get(holder, key);
    // A lazy relation starts to load when it is read, and nobody else awaits it.
    if (value instanceof Promise) value.catch(() => {});
  } catch {
    // Either there is no value, or it is a proxy that objects to being looked at.
  }
  return value;
}

/** The text of a value that has no members worth reading, or else `undefined`. */
export function scalarText(value: unknown): string | undefined {
  if (!isObject(value)) return `${typeof value}:${String(value)}`;
  if (value instanceof Date) return `date:${value.getTime()}`;
  if (value instanceof URL || value instanceof RegExp) return `text:${String(value)}`;
  if (value instanceof Uint8Array && value.length <= LONGEST_BYTES)
    return `bytes:${toBase64(value)}`;
  return undefined;
}

/** An id may also be an object that prints as one, as MongoDB's does. */
export function idText(value: unknown): string | undefined {
  if (value == null || value === '' || typeof value === 'function') return undefined;
  const text = scalarText(value);
  if (text !== undefined || Array.isArray(value) || !('toString' in (value as object))) return text;
  const printed = String(value);
  return printed.startsWith('[object ') ? undefined : `text:${printed}`;
}

function findText(record: object, names: string[]): string | undefined {
  for (const name of names) {
    const text = idText(readMember(record, name));
    if (text !== undefined) return `${name}=${text}`;
  }
  return undefined;
}

/** A record's id, be it a field, a getter, an entry of a `Map` or a proxy's answer. */
export const findId = (record: object): string | undefined => findText(record, ID_MEMBERS);

/** What a record with no id is called. Two records may be called the same. */
export const findLabel = (record: object): string | undefined => findText(record, LABEL_MEMBERS);

/** A proxy may answer for members that it does not list. Only cloning shows that it is one. */
function isEmptyProxy(value: object): boolean {
  if (Reflect.ownKeys(value).length) return false;
  try {
    structuredClone(value);
    return false;
  } catch {
    return true;
  }
}

const TRANSPARENT = new Set<unknown>([Array.prototype, Map.prototype, Set.prototype]);

/** Whether its members are all there is to it. Any class may have `#private` fields. */
export function isTransparent(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return !isEmptyProxy(value);
  return TRANSPARENT.has(prototype);
}

export function classNameOf(value: object): string {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === 'string' ? name : '';
}

/** Its entries or own members. They come one at a time, as a collection may be huge. */
export function* membersOf(value: object): Generator<Member> {
  if (value instanceof Map || value instanceof Set || Array.isArray(value)) {
    let index = 0;
    for (const [key, item] of value.entries()) {
      if (!(value instanceof Map)) yield [`${index++}`, () => item];
      else if (typeof key === 'string') yield [key, () => item];
      else yield [`${index++}`, () => [key, item]];
    }
  } else if (!ArrayBuffer.isView(value)) {
    for (const key of Reflect.ownKeys(value)) {
      if (key === UNPROMPTED) continue;
      yield [typeof key === 'string' ? key : `[${key.description}]`, () => readMember(value, key)];
    }
  }
}

/** The getters that its classes declare. */
export function* gettersOf(value: object): Generator<Member> {
  let prototype = Object.getPrototypeOf(value) as object | null;
  for (let depth = 0; prototype && prototype !== Object.prototype && depth < 10; depth++) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (!Object.getOwnPropertyDescriptor(prototype, name)?.get) continue;
      yield [name, () => readMember(value, name)];
    }
    prototype = Object.getPrototypeOf(prototype) as object | null;
  }
}

export const isList = (value: object): boolean => Array.isArray(value) || value instanceof Set;

/** An object literal with no methods. */
export const isPlainData = (value: object): boolean =>
  isTransparent(value) &&
  !(Symbol.iterator in value) &&
  Object.keys(value).every(
    (name) => typeof Object.getOwnPropertyDescriptor(value, name)?.value !== 'function',
  );
