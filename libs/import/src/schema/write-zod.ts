import type { Shape, ShapeOf } from '@tenon/schema';
import { areDisjoint } from '@tenon/open-api';
import { call, list, type Code } from '../code/code';
import { literal, object, quote, type Member } from '../code/literals';
import type { Warn } from '../warnings';
import { annotationsOf, defaultOf, writeAnnotations } from './annotations';
import { definitionOf } from './definitions';
import { baseOf } from './merge';
import type { Declaration, Plan, Use } from './plan';
import {
  chainOf,
  isOneWay,
  keptKeywords,
  mayBeAbsent,
  takesNull,
  takesUndefined,
  targetShape,
} from './shapes';
import {
  limits,
  writeBinary,
  writeEnum,
  writeNumber,
  writeString,
  type Written,
} from './write-scalars';

/** Where a schema is being written. */
export interface WriteContext extends Use {
  plan: Plan;
  warn: Warn;
  /** Whether an object keeps the properties that it neither lists nor forbids. */
  keepsExtras: boolean;
  /** The declaration being written, if any. Those from it onwards do not exist yet. */
  inside?: Declaration;
}

/** What a schema is to the one around it. */
export interface Role {
  /** Given where a value can be left out: a property, a parameter or a request's body. */
  presence?: 'required' | 'optional';
  /** A whole body or a named schema, as opposed to a part of one. */
  isWhole?: boolean;
  id?: string;
}

const UNIQUE_ITEMS = call(
  '.refine',
  '(items) => new Set(items.map((item) => JSON.stringify(item))).size === items.length',
  quote('Items must be unique'),
);

const declarationOf = (reference: ShapeOf<'lazy'>, { plan, flow }: WriteContext): Declaration =>
  plan.declarationFor(definitionOf(reference), flow);

/** Whether a shape's schema has the type of a Zod object, which annotating it would erase. */
function isZodObject(shape: Shape, context: WriteContext): boolean {
  const target = targetShape(shape);
  return (
    target.kind === 'object' &&
    Object.keys(target.properties).length > 0 &&
    !takesNull(shape) &&
    chainOf(shape).every(
      (link) => link.kind !== 'lazy' || !declarationOf(link, context).isRecursive,
    )
  );
}

function writeProperties(properties: [string, Shape][], context: WriteContext): Code {
  const members = properties.map(([key, property]): Member => {
    const presence = mayBeAbsent(property, context.flow) ? 'optional' : 'required';
    return [key, writeZod(property, context, { presence })];
  });
  return object(members, { tall: members.length > 2 });
}

function writeObject(shape: ShapeOf<'object'>, context: WriteContext): Code {
  const { additional, keys } = shape;
  const properties = Object.entries(shape.properties);
  if (!properties.length && additional !== false) {
    const key =
      keys && targetShape(keys).kind === 'string' ? writeZod(keys, context) : 'z.string()';
    return call('z.record', key, additional ? writeZod(additional, context) : 'z.unknown()');
  }
  const base = baseOf(shape);
  const inherited = base && (targetShape(base) as ShapeOf<'object'>);
  if (base && inherited && isZodObject(base, context) && inherited.additional === additional) {
    const own = properties.filter(([key, property]) => inherited.properties[key] !== property);
    return call(`${declarationOf(base, context).identifier}.extend`, writeProperties(own, context));
  }
  const members = writeProperties(properties, context);
  if (additional === false) return call('z.strictObject', members);
  if (additional && additional.kind !== 'any')
    return [call('z.object', members), call('.catchall', writeZod(additional, context))];
  return call(additional || context.keepsExtras ? 'z.looseObject' : 'z.object', members);
}

function propertyCounts(shape: Shape): Code {
  const { minProperties: min, maxProperties: max } = keptKeywords(shape);
  const check = (operator: string, count: unknown, words: string): Code =>
    typeof count === 'number'
      ? call(
          '.refine',
          `(value) => Object.keys(value).length ${operator} ${count}`,
          quote(`Needs ${words} ${count} of its properties`),
        )
      : '';
  return [check('>=', min, 'at least'), check('<=', max, 'at most')];
}

/** Zod needs every option to be an object with tags of its own. */
function isTagged(options: Shape[], key: string, context: WriteContext): boolean {
  const tags = options.flatMap((option): unknown[] => {
    const target = targetShape(option);
    const tag =
      target.kind === 'object' && Object.hasOwn(target.properties, key) && target.properties[key];
    if (!tag || !isZodObject(option, context) || tag.optional || isOneWay(tag) || takesNull(tag))
      return [undefined];
    const listed = targetShape(tag);
    return listed.kind === 'enum' ? listed.values : [undefined];
  });
  return key !== '__proto__' && !tags.includes(undefined) && new Set(tags).size === tags.length;
}

function writeUnion(
  { options, discriminator, exclusive }: ShapeOf<'union'>,
  context: WriteContext,
): Code {
  const schemas = list(options.map((option) => writeZod(option, context)));
  if (discriminator !== undefined && isTagged(options, discriminator, context))
    return call('z.discriminatedUnion', quote(discriminator), schemas);
  if (discriminator !== undefined)
    context.warn(
      'a discriminator is left out, since its options do not each require tags of their own',
    );
  else if (exclusive && !areDisjoint(options, 'input'))
    context.warn('a oneOf whose options may overlap also takes a value that fits several');
  return call('z.union', schemas);
}

function writeTuple({ items, rest, refined }: ShapeOf<'tuple'>, context: WriteContext): Code {
  if (refined) context.warn("a tuple's limits on its length and uniqueness are left out");
  const fixed = items.map((item) =>
    writeZod(
      item,
      { ...context, fillsDefaults: false },
      { presence: item.optional ? 'optional' : 'required' },
    ),
  );
  return [call('z.tuple', list(fixed)), rest ? call('.rest', writeZod(rest, context)) : ''];
}

function writeStructure(shape: Shape, context: WriteContext, { isWhole = false }: Role): Written {
  switch (shape.kind) {
    case 'lazy': {
      const { identifier, index } = declarationOf(shape, context);
      const exists = !context.inside || index < context.inside.index;
      return { code: exists ? identifier : `z.lazy(() => ${identifier})` };
    }
    case 'string':
      return writeString(shape, context.warn);
    case 'number':
      return writeNumber(shape, context.warn);
    case 'boolean':
      return { code: 'z.boolean()' };
    case 'enum':
      return writeEnum(shape);
    case 'binary':
      return context.carriesBytes
        ? writeBinary(shape, isWhole)
        : writeString(
            {
              kind: 'string',
              format: 'binary',
              minLength: shape.minBytes,
              maxLength: shape.maxBytes,
            },
            context.warn,
          );
    case 'never':
      return { code: shape.nullable ? 'z.null()' : 'z.never()' };
    case 'array': {
      const { items, minItems: min, maxItems: max, unique } = shape;
      const code = [call('z.array', writeZod(items, context)), limits({ min, max })];
      return unique ? { code: [code, UNIQUE_ITEMS], keywords: { uniqueItems: true } } : { code };
    }
    case 'tuple':
      return { code: writeTuple(shape, context) };
    case 'object':
      return { code: [writeObject(shape, context), propertyCounts(shape)] };
    case 'union':
      return { code: writeUnion(shape, context) };
    case 'intersection': {
      // Zod cannot merge two results that have filled in different defaults.
      const [first, ...others] = shape.parts.map((part) =>
        writeZod(part, { ...context, fillsDefaults: false }),
      );
      return { code: [first!, others.map((other) => call('.and', other))] };
    }
    case 'opaque':
      context.warn('a schema that cannot be read takes any value', shape.reason);
      return { code: 'z.unknown()' };
    default:
      return { code: 'z.unknown()' };
  }
}

/** The output type of an object differs from its input, so its default might not compile. */
const isPlainValue = (value: unknown): boolean =>
  [value].flat().every((one) => typeof one !== 'object' || one === null);

/** The source of a shape's Zod schema. */
export function writeZod(shape: Shape, context: WriteContext, role: Role = {}): Code {
  const { code, keywords } = writeStructure(shape, context, role);
  const own = defaultOf(shape, context.warn);
  const fallback =
    shape.kind === 'lazy' && !shape.default ? defaultOf(shape.resolve(), () => {}) : own;
  const isFilled =
    role.presence === 'optional' &&
    !role.isWhole &&
    context.fillsDefaults &&
    fallback !== undefined &&
    isPlainValue(fallback) &&
    targetShape(shape).kind !== 'binary';

  let presence: Code = '';
  if (isFilled) presence = call('.default', literal(fallback));
  else if (role.presence === 'optional') presence = '.optional()';
  else if (role.presence && takesUndefined(shape)) presence = '.nonoptional()';
  return [
    code,
    shape.nullable && !/^(any|never|opaque)$/.test(shape.kind) ? '.nullable()' : '',
    presence,
    writeAnnotations(annotationsOf(shape, role.id, context.warn), keywords, {
      default: isFilled ? undefined : own,
    }),
  ];
}
