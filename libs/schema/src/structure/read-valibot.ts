import type { RuntimeSchema } from '../validation/validate';
import * as build from './build-shape';
import { narrowedShape } from './intersect';
import type { NestedReader, Shape } from './shape';
import * as traits from './traits';
import {
  annotationsOf,
  applyValidation,
  convertedShape,
  convertsValue,
  type ValibotAction,
} from './valibot-actions';

/** The parts of Valibot's schemas that are read here. Each type has only some of them. */
interface ValibotSchema {
  kind: 'schema';
  type: string;
  pipe?: [ValibotSchema, ...(ValibotSchema | ValibotAction)[]];
  wrapped: ValibotSchema;
  default?: unknown;
  fallback?: unknown;
  literal: unknown;
  options: unknown[];
  item: unknown;
  items: unknown[];
  rest?: ValibotSchema;
  entries: Record<string, unknown>;
  /** A record's key schema, or a variant's discriminator. */
  key: unknown;
  value: unknown;
  class: { name: string };
  getter(): unknown;
}

export const isValibot = (schema: object): schema is ValibotSchema =>
  (schema as RuntimeSchema)['~standard']?.vendor === 'valibot' && 'kind' in schema;

/** The schemas directly inside one. A lazy schema's target is not among them. */
export const valibotParts = (schema: ValibotSchema): unknown[] => [
  ...[schema.wrapped, schema.item, schema.rest, schema.key, schema.value],
  ...[schema.items, schema.options, schema.pipe, Object.values(schema.entries ?? {})].flat(),
];

function readWrapper(schema: ValibotSchema, reader: NestedReader): Shape {
  const { type, wrapped, default: fallback } = schema;
  const takesNull = type === 'nullable' || type === 'nullish';
  const isAsync = Object.prototype.toString.call(fallback) === '[object AsyncFunction]';
  const produce = (): unknown => (typeof fallback === 'function' ? fallback() : fallback);
  let shape = reader.read(wrapped);
  if (type.startsWith('non_')) {
    if (type !== 'non_optional') shape = traits.withTraits(shape, { nullable: undefined });
    if (type === 'non_nullable') return shape;
    return traits.withTraits(shape, { optional: undefined, default: undefined });
  }
  if (type !== 'nullable') {
    if (fallback === undefined)
      shape = traits.withTraits(shape, { optional: true, default: undefined });
    else shape = traits.withInputDefault(wrapped, produce, reader);
    if (isAsync) shape = traits.withTraits(shape, { default: undefined });
  }
  // A default replaces `null` too, unless it is `null` itself.
  const keepsNull = reader.direction === 'input' || fallback == null;
  return takesNull && keepsNull ? traits.withTraits(shape, { nullable: true }) : shape;
}

function readType(schema: ValibotSchema, reader: NestedReader): Shape {
  const read = (child: unknown): Shape => reader.read(child);
  if (schema.wrapped) return readWrapper(schema, reader);
  const isLoose = schema.type.startsWith('loose_');
  const rest = isLoose ? build.anyShape() : schema.rest && read(schema.rest);
  switch (schema.type.replace(/^(strict|loose)_|_with_rest$/, '')) {
    case 'literal':
      return build.literalsShape([schema.literal]);
    case 'enum':
    case 'picklist':
      return build.literalsShape(schema.options);
    case 'instance':
      return build.classShape(schema.class);
    case 'array':
      return { kind: 'array', items: read(schema.item) };
    case 'tuple':
      return traits.compact({ kind: 'tuple', items: schema.items.map(read), rest });
    case 'object': {
      const others = schema.type === 'strict_object' ? false : rest;
      return build.objectShape(build.readMembers(schema.entries, read), others);
    }
    case 'record':
      return build.recordShape(read(schema.key), read(schema.value));
    case 'union':
    case 'variant':
      return build.unionShape(schema.options.map(read), {
        discriminator: schema.key as string | undefined,
      });
    case 'intersect':
      return build.intersectionShape(schema.options.map(read));
    case 'lazy':
      return schema.getter.length
        ? build.opaque('a schema that depends on its input')
        : reader.follow(schema.getter);
    default:
      return build.simpleShape(schema.type);
  }
}

const converts = (step: ValibotSchema | ValibotAction): boolean =>
  step.kind === 'schema'
    ? (step.pipe?.some(converts) ?? (!!step.wrapped && converts(step.wrapped)))
    : convertsValue(step);

function readPipe(
  [first, ...steps]: NonNullable<ValibotSchema['pipe']>,
  reader: NestedReader,
): Shape {
  const isInput = reader.direction === 'input';
  const annotations: Record<string, unknown> = {};
  let shape = reader.read(first);
  /** From a conversion on, the steps see another value than the one that came in. */
  let describesValue = !isInput || !converts(first);

  for (const step of steps) {
    if (step.kind === 'metadata') {
      Object.assign(annotations, annotationsOf(step));
    } else if (!describesValue) {
      if (step.kind !== 'transformation') shape = traits.withTraits(shape, { refined: true });
    } else if (step.kind === 'schema') {
      const next = reader.read(step);
      const narrows =
        isInput ||
        (!converts(step) && ['string', 'number'].includes(shape.kind) && shape.kind === next.kind);
      shape = narrows ? narrowedShape(shape, next) : next;
      if (isInput && converts(step)) describesValue = false;
    } else if (step.kind === 'validation' || step.type === 'guard') {
      shape = applyValidation(shape, step);
    } else if (convertsValue(step)) {
      if (isInput) describesValue = false;
      else shape = convertedShape(shape, step);
    }
  }

  // Converting any value at all and then checking it is how Valibot spells `z.preprocess`.
  if (!describesValue && shape.kind === 'any') {
    const result = readPipe([first, ...steps], { ...reader, direction: 'output' });
    if (result.kind !== 'opaque') return traits.withCoercion(result, reader);
  }
  return traits.annotate(shape, annotations);
}

/** Reads a schema of Valibot 1, synchronous or not. */
export function readValibot(schema: ValibotSchema, reader: NestedReader): Shape {
  const shape = schema.pipe ? readPipe(schema.pipe, reader) : readType(schema, reader);
  return 'fallback' in schema ? traits.withFallback(shape, reader) : shape;
}
