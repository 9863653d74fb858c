import {
  anyShape,
  classShape,
  enumValues,
  intersectionShape,
  literalsShape,
  narrowedShape,
  objectShape,
  opaque,
  readMembers,
  recordShape,
  transformed,
  unionShape,
} from './build-shape';
import { deferredDefault } from './deferred-default';
import { requirePattern } from './constraints';
import type { Reader, Shape } from './shape';
import {
  annotate,
  compact,
  withCoercion,
  withFallback,
  withInputDefault,
  withoutIdentity,
  withTraits,
} from './traits';
import {
  addedChecks,
  originalBag,
  type Zod4CheckDef,
  type Zod4Def,
  type Zod4Schema,
} from './zod-internals';
import { applyZod4Check, isNeutralCheck } from './zod4-checks';

type Annotations = Record<string, unknown> | undefined;

/** Zod Mini has no `meta` method, but Zod shares its registry through a global. */
function annotationsOf(schema: Zod4Schema): Annotations {
  if (typeof schema.meta === 'function') return schema.meta();
  const shared = globalThis as { __zod_globalRegistry?: { get(schema: object): Annotations } };
  return shared.__zod_globalRegistry?.get(schema);
}

const keepsValue = ({ _zod: { def } }: Zod4Schema): boolean =>
  ['optional', 'nullable'].includes(def.type)
    ? keepsValue(def.innerType)
    : !def.coerce && ['string', 'number', 'any', 'unknown'].includes(def.type);

const isTransform = (schema: Zod4Schema): boolean => schema._zod.def.type === 'transform';

function readPipe(def: Zod4Def, reader: Reader): Shape {
  const { read } = reader;
  if (reader.direction === 'output') {
    return isTransform(def.out) ? transformed(read(def.in)) : read(def.out);
  }
  if (isTransform(def.in)) return withCoercion(read(def.out), reader);
  if (isTransform(def.out)) return read(def.in);
  return keepsValue(def.in) && !def.transform
    ? narrowedShape(read(def.in), read(def.out))
    : withTraits(read(def.in), { refined: true });
}

function readRecord(def: Zod4Def, { read }: Reader): Shape {
  // Before `partial` existed, `z.partialRecord` erased the values of its key schema.
  const exhaustive = !def.partial && def.keyType._zod.values !== undefined;
  const shape = recordShape(read(def.keyType), read(def.valueType), exhaustive);
  if (def.mode !== 'loose' || shape.kind !== 'object') return shape;
  // A loose record lets through, unchecked, the keys that its key schema refuses.
  const { keys, ...rest } = shape;
  if (keys) return { ...rest, additional: anyShape(), refined: true };
  return shape.additional ? shape : { ...shape, additional: anyShape() };
}

function readType(schema: Zod4Schema, reader: Reader): Shape {
  const { def } = schema._zod;
  const read = (child: unknown): Shape => reader.read(child);
  const isInput = reader.direction === 'input';
  switch (def.type) {
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'date':
      return { kind: def.type };
    case 'any':
    case 'unknown':
      return anyShape();
    case 'never':
      return { kind: 'never' };
    case 'null':
      return literalsShape([null]);
    case 'undefined':
    case 'void':
      return literalsShape([undefined]);
    case 'literal':
      return literalsShape(def.values);
    case 'enum':
      return literalsShape(enumValues(def.entries));
    case 'template_literal':
      return requirePattern({ kind: 'string' }, schema._zod.pattern!);
    case 'file':
      return { kind: 'binary', as: 'File' };
    case 'array':
      return { kind: 'array', items: read(def.element) };
    case 'tuple':
      return compact({
        kind: 'tuple',
        items: def.items.map(read),
        rest: def.rest ? read(def.rest) : undefined,
      });
    case 'object':
      return objectShape(readMembers(def.shape, read), def.catchall && read(def.catchall));
    case 'record':
      return readRecord(def, reader);
    case 'union': {
      const exclusive = (def.inclusive === false && !def.discriminator) || undefined;
      return unionShape(def.options.map(read), { discriminator: def.discriminator, exclusive });
    }
    case 'intersection':
      return intersectionShape([read(def.left), read(def.right)]);
    case 'optional': {
      // Unlike in Zod 3, a default inside still fills in an absent value.
      const inner = read(def.innerType);
      return inner.default ? inner : withTraits(inner, { optional: true });
    }
    case 'nullable':
      return withTraits(read(def.innerType), { nullable: true });
    case 'nonoptional': {
      const inner = read(def.innerType);
      return inner.default ? inner : withTraits(inner, { optional: undefined });
    }
    case 'default': {
      // This default skips the inner schema, so it is a value of the output.
      const inner = read(def.innerType);
      const fits = !isInput || reader.read(def.innerType, 'output').kind === inner.kind;
      const fallback = fits ? deferredDefault(() => def.defaultValue) : undefined;
      return withTraits(inner, { optional: isInput || undefined, default: fallback });
    }
    case 'prefault':
      return withInputDefault(def.innerType, () => def.defaultValue, reader);
    case 'catch':
      return withFallback(read(def.innerType), reader);
    case 'readonly':
      return read(def.innerType);
    case 'success':
      return isInput ? read(def.innerType) : { kind: 'boolean' };
    case 'lazy':
      return reader.follow(def.getter);
    case 'pipe':
      return readPipe(def, reader);
    case 'transform':
      return isInput ? anyShape() : transformed(anyShape());
    case 'custom': {
      const { Class } = originalBag(schema);
      return Class ? classShape(Class) : opaque('a custom check');
    }
    default:
      return opaque(`a ${def.type} schema`);
  }
}

function readStructure(schema: Zod4Schema, reader: Reader): Shape {
  const { def, parent } = schema._zod;
  const checks = addedChecks(def);
  // The checks of a pipe see its output, so they say nothing exact about its input.
  const apply =
    def.type === 'pipe' && reader.direction === 'input'
      ? (shape: Shape, check: Zod4CheckDef): Shape =>
          isNeutralCheck(check)
            ? applyZod4Check(shape, check)
            : withTraits(shape, { refined: true })
      : applyZod4Check;

  if (parent) {
    const added = checks.slice(parent._zod.def.checks?.length ?? 0);
    const shape = added.reduce(apply, reader.read(parent));
    return added.every(isNeutralCheck) ? shape : withoutIdentity(shape);
  }
  if (def.check && def.type !== 'custom') checks.unshift(def as unknown as Zod4CheckDef);
  const shape = checks.reduce(apply, readType(schema, reader));
  return def.coerce ? withCoercion(shape, reader) : shape;
}

/** Reads a schema of Zod 4 or Zod Mini. */
export const readZod4 = (schema: Zod4Schema, reader: Reader): Shape =>
  annotate(readStructure(schema, reader), annotationsOf(schema));
