import * as build from './build-shape';
import { requirePattern } from './constraints';
import { deferredDefault } from './deferred-default';
import { narrowedShape } from './intersect';
import type { NestedReader, Shape } from './shape';
import * as traits from './traits';
import { applyZod3Checks, applyZod4Check, isNeutralCheck } from './zod-checks';
import * as zod from './zod-internals';

type Annotations = Record<string, unknown> | undefined;

function annotationsOf(schema: zod.ZodSchema): Annotations {
  if (!zod.isZod4(schema)) {
    const { _def: def, metaOpenApi = [] } = schema;
    return Object.assign({ description: def.description }, ...[metaOpenApi].flat());
  }
  if (typeof schema.meta === 'function') return schema.meta();
  // Zod Mini has no `meta` method, but Zod shares its registry through a global.
  const shared = globalThis as { __zod_globalRegistry?: { get(schema: object): Annotations } };
  return shared.__zod_globalRegistry?.get(schema);
}

const typeOf = (schema: zod.ZodSchema): string => zod.zodDefinition(schema).type;

function keepsValue(schema: zod.ZodSchema): boolean {
  const { type, innerType, coerce } = zod.zodDefinition(schema);
  if (type === 'optional' || type === 'nullable') return keepsValue(innerType);
  return !coerce && ['string', 'number', 'any', 'unknown'].includes(type);
}

function readPipe(def: zod.ZodDef, reader: NestedReader): Shape {
  const { read } = reader;
  if (reader.direction === 'output') {
    return typeOf(def.out) === 'transform' ? build.transformed(read(def.in)) : read(def.out);
  }
  if (typeOf(def.in) === 'transform') return traits.withCoercion(read(def.out), reader);
  if (typeOf(def.out) === 'transform') return read(def.in);
  return keepsValue(def.in) && !def.transform
    ? narrowedShape(read(def.in), read(def.out))
    : traits.withTraits(read(def.in), { refined: true });
}

function readRecord(def: zod.ZodDef, { read }: NestedReader): Shape {
  // Before `partial` existed, `z.partialRecord` erased the values of its key schema.
  const exhaustive = !def.partial && (def.keyType as zod.Zod4Schema)._zod.values !== undefined;
  const shape = build.recordShape(read(def.keyType), read(def.valueType), exhaustive);
  if (def.mode !== 'loose' || shape.kind !== 'object') return shape;
  // A loose record lets through, unchecked, the keys that its key schema refuses.
  const { keys, ...rest } = shape;
  if (keys) return { ...rest, additional: build.anyShape(), refined: true };
  return shape.additional ? shape : { ...shape, additional: build.anyShape() };
}

/** Reads a type that stands around one other schema, its `innerType`. */
function readWrapper(schema: zod.ZodSchema, reader: NestedReader): Shape {
  const def = zod.zodDefinition(schema);
  const inner = reader.read(def.innerType);
  const isInput = reader.direction === 'input';
  switch (def.type) {
    case 'optional':
      // Only in Zod 4 does a default inside still fill in an absent value.
      if (inner.default && zod.isZod4(schema)) return inner;
      return traits.withTraits(inner, { optional: true, default: undefined });
    case 'nonoptional':
      return inner.default ? inner : traits.withTraits(inner, { optional: undefined });
    case 'nullable':
      return traits.withTraits(inner, { nullable: true });
    case 'default': {
      // This default skips the inner schema, so it is a value of the output.
      const fits = !isInput || reader.read(def.innerType, 'output').kind === inner.kind;
      const fallback = fits ? deferredDefault(() => def.defaultValue) : undefined;
      return traits.withTraits(inner, { optional: isInput || undefined, default: fallback });
    }
    case 'prefault': {
      const produce = zod.isZod4(schema) ? () => def.defaultValue : schema._def.defaultValue;
      return traits.withInputDefault(def.innerType, produce, reader);
    }
    case 'catch':
      return traits.withFallback(inner, reader);
    case 'readonly':
      return inner;
    case 'success':
      return isInput ? inner : { kind: 'boolean' };
    case 'preprocess_effect':
      return traits.withCoercion(inner, reader);
    case 'transform_effect':
      return isInput ? inner : build.transformed(inner);
    case 'refinement_effect':
      // `z.instanceof` and `z.custom` both end up here, and only running them could tell which.
      if (typeOf(def.innerType) === 'any') return build.simpleShape('custom');
      return traits.withTraits(inner, { refined: true });
    default:
      return build.simpleShape(def.type);
  }
}

function readType(schema: zod.ZodSchema, reader: NestedReader): Shape {
  const def = zod.zodDefinition(schema);
  const read = (child: unknown): Shape => reader.read(child);
  switch (def.type) {
    case 'literal':
      return build.literalsShape(def.values);
    case 'enum':
      return build.literalsShape(build.enumValues(def.entries));
    case 'template_literal':
      return requirePattern({ kind: 'string' }, (schema as zod.Zod4Schema)._zod.pattern!);
    case 'array':
      return { kind: 'array', items: read(def.element) };
    case 'tuple': {
      const rest = def.rest ? read(def.rest) : undefined;
      return traits.compact({ kind: 'tuple', items: def.items.map(read), rest });
    }
    case 'object': {
      const properties = build.readMembers(def.shape, read);
      const others = def.mode === 'loose' ? build.anyShape() : def.catchall && read(def.catchall);
      return build.objectShape(properties, others);
    }
    case 'record':
      return readRecord(def, reader);
    case 'union': {
      const { discriminator } = def;
      const exclusive = (def.inclusive === false && !discriminator) || undefined;
      return build.unionShape(def.options.map(read), { discriminator, exclusive });
    }
    case 'intersection':
      return build.intersectionShape([read(def.left), read(def.right)]);
    case 'lazy':
      return reader.follow(def.getter);
    case 'pipe':
      return readPipe(def, reader);
    case 'transform':
      return reader.direction === 'input' ? build.anyShape() : build.transformed(build.anyShape());
    default: {
      const { Class } = zod.originalBag(schema);
      if (Class) return build.classShape(Class);
      return def.innerType ? readWrapper(schema, reader) : build.simpleShape(def.type);
    }
  }
}

function readWithChecks(schema: zod.ZodSchema, reader: NestedReader): Shape {
  if (!zod.isZod4(schema)) return applyZod3Checks(readType(schema, reader), schema._def);
  const { def, parent } = schema._zod;
  const checks = zod.addedChecks(def);
  // The checks of a pipe see its output, so they say nothing exact about its input.
  const isExact = def.type !== 'pipe' || reader.direction === 'output';
  const apply = (shape: Shape, check: zod.Zod4CheckDef): Shape =>
    isExact || isNeutralCheck(check)
      ? applyZod4Check(shape, check)
      : traits.withTraits(shape, { refined: true });

  if (parent) {
    const added = checks.slice(parent._zod.def.checks?.length ?? 0);
    const shape = added.reduce(apply, reader.read(parent));
    return added.every(isNeutralCheck) ? shape : traits.withoutIdentity(shape);
  }
  if (def.check && def.type !== 'custom') checks.unshift(def as unknown as zod.Zod4CheckDef);
  return checks.reduce(apply, readType(schema, reader));
}

/** Reads a schema of Zod 3.22 or later, or of Zod Mini. */
export function readZod(schema: zod.ZodSchema, reader: NestedReader): Shape {
  const shape = readWithChecks(schema, reader);
  const { coerce } = zod.zodDefinition(schema);
  return traits.annotate(
    coerce ? traits.withCoercion(shape, reader) : shape,
    annotationsOf(schema),
  );
}
