import {
  anyShape,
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
import {
  limitSize,
  limitValue,
  refine,
  requireFormat,
  requireInteger,
  requireMultiple,
  requirePattern,
  requireText,
} from './constraints';
import type { Reader, Shape } from './shape';
import {
  annotate,
  compact,
  withCoercion,
  withFallback,
  withInputDefault,
  withTraits,
} from './traits';
import type { Zod3Check, Zod3Def, Zod3Schema } from './zod-internals';

function applyCheck(shape: Shape, check: Zod3Check): Shape {
  switch (check.kind) {
    case 'min':
    case 'max':
      return shape.kind === 'string'
        ? limitSize(shape, check.kind, check.value)
        : limitValue(shape, check.kind, check.value, check.inclusive);
    case 'length':
      return limitSize(shape, 'exact', check.value);
    case 'int':
      return requireInteger(shape);
    case 'multipleOf':
      return requireMultiple(shape, check.value);
    case 'regex':
      return requirePattern(shape, check.regex);
    case 'startsWith':
      return requireText(shape, 'start', check.value);
    case 'endsWith':
      return requireText(shape, 'end', check.value);
    case 'includes':
      return requireText(shape, 'within', check.value, check.position);
    case 'ip':
    case 'cidr':
      return requireFormat(shape, check.kind + (check.version ?? ''));
    case 'finite':
    case 'trim':
    case 'toLowerCase':
    case 'toUpperCase':
      return shape;
    default:
      // Every other check of a string is named after a format.
      return shape.kind === 'string' ? requireFormat(shape, check.kind) : refine(shape);
  }
}

function readArray(def: Zod3Def, { read }: Reader): Shape {
  let shape: Shape = { kind: 'array', items: read(def.type) };
  if (def.minLength) shape = limitSize(shape, 'min', def.minLength.value);
  if (def.maxLength) shape = limitSize(shape, 'max', def.maxLength.value);
  return def.exactLength ? limitSize(shape, 'exact', def.exactLength.value) : shape;
}

function otherKeys(def: Zod3Def, { read }: Reader): Shape | false | undefined {
  if (def.catchall._def.typeName !== 'ZodNever') return read(def.catchall);
  if (def.unknownKeys === 'strict') return false;
  return def.unknownKeys === 'passthrough' ? anyShape() : undefined;
}

function readEffect(def: Zod3Def, reader: Reader): Shape {
  const inner = reader.read(def.schema);
  switch (def.effect.type) {
    case 'preprocess':
      return withCoercion(inner, reader);
    case 'transform':
      return reader.direction === 'input' ? inner : transformed(inner);
    default:
      // `z.instanceof` and `z.custom` both end up here, and only running them could tell which.
      return def.schema._def.typeName === 'ZodAny'
        ? opaque('a custom check')
        : withTraits(inner, { refined: true });
  }
}

const keepsValue = ({ _def: def }: Zod3Schema): boolean =>
  ['ZodOptional', 'ZodNullable'].includes(def.typeName)
    ? keepsValue(def.innerType)
    : !def.coerce && ['ZodString', 'ZodNumber', 'ZodAny', 'ZodUnknown'].includes(def.typeName);

function readPipe(def: Zod3Def, { read, direction }: Reader): Shape {
  if (direction === 'output') return read(def.out);
  return keepsValue(def.in)
    ? narrowedShape(read(def.in), read(def.out))
    : withTraits(read(def.in), { refined: true });
}

function readType(def: Zod3Def, reader: Reader): Shape {
  const read = (schema: unknown): Shape => reader.read(schema);
  switch (def.typeName) {
    case 'ZodString':
      return { kind: 'string' };
    case 'ZodNumber':
      return { kind: 'number' };
    case 'ZodBigInt':
      return { kind: 'bigint' };
    case 'ZodBoolean':
      return { kind: 'boolean' };
    case 'ZodDate':
      return { kind: 'date' };
    case 'ZodAny':
    case 'ZodUnknown':
      return anyShape();
    case 'ZodNever':
      return { kind: 'never' };
    case 'ZodNull':
      return literalsShape([null]);
    case 'ZodUndefined':
    case 'ZodVoid':
      return literalsShape([undefined]);
    case 'ZodLiteral':
      return literalsShape([def.value]);
    case 'ZodEnum':
      return literalsShape(def.values);
    case 'ZodNativeEnum':
      return literalsShape(enumValues(def.values));
    case 'ZodArray':
      return readArray(def, reader);
    case 'ZodTuple':
      return compact({
        kind: 'tuple',
        items: def.items.map(read),
        rest: def.rest ? read(def.rest) : undefined,
      });
    case 'ZodObject':
      return objectShape(readMembers(def.shape(), read), otherKeys(def, reader));
    case 'ZodRecord':
      return recordShape(read(def.keyType), read(def.valueType));
    case 'ZodUnion':
    case 'ZodDiscriminatedUnion':
      return unionShape(def.options.map(read), { discriminator: def.discriminator });
    case 'ZodIntersection':
      return intersectionShape([read(def.left), read(def.right)]);
    case 'ZodOptional':
      return withTraits(read(def.innerType), { optional: true, default: undefined });
    case 'ZodNullable':
      return withTraits(read(def.innerType), { nullable: true });
    case 'ZodDefault':
      return withInputDefault(def.innerType, def.defaultValue, reader);
    case 'ZodCatch':
      return withFallback(read(def.innerType), reader);
    case 'ZodReadonly':
      return read(def.innerType);
    case 'ZodBranded':
      return read(def.type);
    case 'ZodLazy':
      return reader.follow(def.getter);
    case 'ZodEffects':
      return readEffect(def, reader);
    case 'ZodPipeline':
      return readPipe(def, reader);
    default:
      return opaque(`a ${def.typeName.replace(/^Zod/, '').toLowerCase()} schema`);
  }
}

/** Reads a schema of Zod 3.22 or later. */
export function readZod3({ _def: def, metaOpenApi = [] }: Zod3Schema, reader: Reader): Shape {
  const shape = (def.checks ?? []).reduce(applyCheck, readType(def, reader));
  return annotate(
    def.coerce ? withCoercion(shape, reader) : shape,
    Object.assign({ description: def.description }, ...[metaOpenApi].flat()),
  );
}
