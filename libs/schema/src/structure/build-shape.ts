import type { Literal, Shape, ShapeOf, ShapeTraits } from './shape';
import { compact, withTraits } from './traits';

export const anyShape = (): Shape => ({ kind: 'any', optional: true, nullable: true });

export const opaque = (reason: string): Shape => ({ kind: 'opaque', reason });

const flags = (optional: unknown, nullable: unknown): ShapeTraits => ({
  optional: optional ? true : undefined,
  nullable: nullable ? true : undefined,
});

/** What a user's transform returns, given what went into it. */
export const transformed = (before: Shape): Shape =>
  compact({
    kind: 'opaque',
    reason: 'the output of a transform',
    input: (before.kind === 'opaque' && before.input) || before,
    description: before.description,
  });

const isLiteral = (value: unknown): value is Literal =>
  ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

/** Exactly these values; `null` and `undefined` become flags. */
export function literalsShape(all: readonly unknown[]): Shape {
  const traits = compact(flags(all.includes(undefined), all.includes(null)));
  const values = [...new Set(all)].filter((value) => value != null);
  if (!values.every(isLiteral)) return { ...opaque('a constant that is not a scalar'), ...traits };
  if (values.length === 0) return { kind: 'never', ...traits };
  const isBoolean = values.length === 2 && values.every((value) => typeof value === 'boolean');
  return isBoolean ? { kind: 'boolean', ...traits } : { kind: 'enum', values, ...traits };
}

/** The values of a TypeScript enum, without the reverse mappings of its numeric members. */
export const enumValues = (entries: Record<string, unknown>): unknown[] =>
  Object.entries(entries)
    .filter(([key, value]) => {
      const forward = typeof value === 'string' ? entries[value] : undefined;
      return typeof forward !== 'number' || String(forward) !== key;
    })
    .map(([, value]) => value);

const isBareEnum = (shape: Shape): shape is ShapeOf<'enum'> =>
  shape.kind === 'enum' && Object.keys(shape).length === 2;

/** A union in its simplest form: `null` and `undefined` become flags, and literals an enum. */
export function unionShape(
  members: Shape[],
  details: Pick<ShapeOf<'union'>, 'discriminator' | 'exclusive'> = {},
): Shape {
  const traits = flags(
    members.some((member) => member.optional),
    members.some((member) => member.nullable),
  );
  const options = [...new Set(members)]
    .filter((member) => member.kind !== 'never')
    .map((member) => withTraits(member, flags(false, false)));
  if (options.length === 1) return withTraits(options[0]!, traits);
  if (options.every(isBareEnum)) {
    return withTraits(literalsShape(options.flatMap((option) => option.values)), traits);
  }
  return compact({ kind: 'union', options, ...details, ...traits });
}

export const sharedFlags = (parts: Shape[]): ShapeTraits =>
  flags(
    parts.every((part) => part.optional),
    parts.every((part) => part.nullable),
  );

/** An intersection, less the parts that take anything. */
export function intersectionShape(members: Shape[]): Shape {
  const parts = members.filter((member) => member.kind !== 'any' || member.refined);
  const traits = sharedFlags(members);
  const { description } =
    members.find((member) => member.description && !parts.includes(member)) ?? {};
  if (description) traits.description = description;
  return parts.length > 1
    ? compact({ kind: 'intersection', parts, ...traits })
    : withTraits(parts[0] ?? members[0] ?? anyShape(), traits);
}

/** A type that has no settings. Zod and Valibot give these the same names. */
export function simpleShape(type: string): Shape {
  switch (type) {
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'date':
    case 'never':
      return { kind: type };
    case 'any':
    case 'unknown':
      return anyShape();
    case 'null':
      return literalsShape([null]);
    case 'undefined':
    case 'void':
      return literalsShape([undefined]);
    case 'file':
    case 'blob':
      return { kind: 'binary', as: type === 'file' ? 'File' : 'Blob' };
    default:
      return opaque(type === 'custom' ? 'a custom check' : `a ${type} schema`);
  }
}

export const readMembers = (
  members: object,
  read: (member: unknown) => Shape,
): Record<string, Shape> =>
  Object.fromEntries(Object.entries(members).map(([key, member]) => [key, read(member)]));

export function objectShape(properties: Record<string, Shape>, additional?: Shape | false): Shape {
  const refusesOthers = additional && additional.kind === 'never' && !additional.nullable;
  return compact({ kind: 'object', properties, additional: refusesOthers ? false : additional });
}

/** A record. One whose keys can be listed is an object, which needs them all if `exhaustive`. */
export function recordShape(keys: Shape, values: Shape, exhaustive = false): Shape {
  if (keys.kind === 'enum') {
    const member = exhaustive ? values : withTraits(values, { optional: true });
    const properties = Object.fromEntries(keys.values.map((key) => [String(key), member]));
    return { kind: 'object', properties, additional: false };
  }
  const takesAnyKey = keys.kind === 'string' && Object.keys(keys).length === 1;
  return { kind: 'object', properties: {}, additional: values, ...(!takesAnyKey && { keys }) };
}

const BINARY_CLASSES = [
  'File',
  'Blob',
  'Buffer',
  'Uint8Array',
  'ArrayBuffer',
  'ReadableStream',
] as const;

/** An instance of a class. A user's own class called `File` is not the platform's. */
export function classShape(constructor: { name: string }): Shape {
  if (constructor === Date) return { kind: 'date' };
  const globals = globalThis as Record<string, unknown>;
  const as = BINARY_CLASSES.find((name) => globals[name] === constructor);
  return as ? { kind: 'binary', as } : opaque(`an instance of ${constructor.name || 'a class'}`);
}
