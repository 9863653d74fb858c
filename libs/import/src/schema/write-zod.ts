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
export interface Site extends Use {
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

const declarationOf = (reference: ShapeOf<'lazy'>, { plan, flow }: Site): Declaration =>
  plan.declarationFor(definitionOf(reference), flow);

/** Whether a shape's schema has the type of a Zod object, which annotating it would erase. */
function isZodObject(shape: Shape, site: Site): boolean {
  const target = targetShape(shape);
  return (
    target.kind === 'object' &&
    Object.keys(target.properties).length > 0 &&
    !takesNull(shape) &&
    chainOf(shape).every((link) => link.kind !== 'lazy' || !declarationOf(link, site).isRecursive)
  );
}

function writeProperties(properties: [string, Shape][], site: Site): Code {
  const members = properties.map(([key, property]): Member => {
    const presence = mayBeAbsent(property, site.flow) ? 'optional' : 'required';
    return [key, writeZod(property, site, { presence })];
  });
  return object(members, { tall: members.length > 2 });
}

function writeObject(shape: ShapeOf<'object'>, site: Site): Code {
  const { additional, keys } = shape;
  const properties = Object.entries(shape.properties);
  if (!properties.length && additional !== false) {
    const key = keys && targetShape(keys).kind === 'string' ? writeZod(keys, site) : 'z.string()';
    return call('z.record', key, additional ? writeZod(additional, site) : 'z.unknown()');
  }
  const base = baseOf(shape);
  const inherited = base && (targetShape(base) as ShapeOf<'object'>);
  if (base && inherited && isZodObject(base, site) && inherited.additional === additional) {
    const own = properties.filter(([key, property]) => inherited.properties[key] !== property);
    return call(`${declarationOf(base, site).identifier}.extend`, writeProperties(own, site));
  }
  const members = writeProperties(properties, site);
  if (additional === false) return call('z.strictObject', members);
  if (additional && additional.kind !== 'any')
    return [call('z.object', members), call('.catchall', writeZod(additional, site))];
  return call(additional || site.keepsExtras ? 'z.looseObject' : 'z.object', members);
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
function isTagged(options: Shape[], key: string, site: Site): boolean {
  const tags = options.flatMap((option): unknown[] => {
    const target = targetShape(option);
    const tag =
      target.kind === 'object' && Object.hasOwn(target.properties, key) && target.properties[key];
    if (!tag || !isZodObject(option, site) || tag.optional || isOneWay(tag) || takesNull(tag))
      return [undefined];
    const listed = targetShape(tag);
    return listed.kind === 'enum' ? listed.values : [undefined];
  });
  return key !== '__proto__' && !tags.includes(undefined) && new Set(tags).size === tags.length;
}

function writeUnion({ options, discriminator, exclusive }: ShapeOf<'union'>, site: Site): Code {
  const schemas = list(options.map((option) => writeZod(option, site)));
  if (discriminator !== undefined && isTagged(options, discriminator, site))
    return call('z.discriminatedUnion', quote(discriminator), schemas);
  if (discriminator !== undefined)
    site.warn(
      'a discriminator is left out, since its options do not each require tags of their own',
    );
  else if (exclusive && !areDisjoint(options, 'input'))
    site.warn('a oneOf whose options may overlap also takes a value that fits several');
  return call('z.union', schemas);
}

function writeTuple({ items, rest, refined }: ShapeOf<'tuple'>, site: Site): Code {
  if (refined) site.warn("a tuple's limits on its length and uniqueness are left out");
  const fixed = items.map((item) =>
    writeZod(
      item,
      { ...site, fillsDefaults: false },
      { presence: item.optional ? 'optional' : 'required' },
    ),
  );
  return [call('z.tuple', list(fixed)), rest ? call('.rest', writeZod(rest, site)) : ''];
}

function writeStructure(shape: Shape, site: Site, { isWhole = false }: Role): Written {
  switch (shape.kind) {
    case 'lazy': {
      const { identifier, index } = declarationOf(shape, site);
      const exists = !site.inside || index < site.inside.index;
      return { code: exists ? identifier : `z.lazy(() => ${identifier})` };
    }
    case 'string':
      return writeString(shape, site.warn);
    case 'number':
      return writeNumber(shape, site.warn);
    case 'boolean':
      return { code: 'z.boolean()' };
    case 'enum':
      return writeEnum(shape);
    case 'binary':
      return site.carriesBytes
        ? writeBinary(shape, isWhole)
        : writeString(
            {
              kind: 'string',
              format: 'binary',
              minLength: shape.minBytes,
              maxLength: shape.maxBytes,
            },
            site.warn,
          );
    case 'never':
      return { code: shape.nullable ? 'z.null()' : 'z.never()' };
    case 'array': {
      const { items, minItems: min, maxItems: max, unique } = shape;
      const code = [call('z.array', writeZod(items, site)), limits({ min, max })];
      return unique ? { code: [code, UNIQUE_ITEMS], keywords: { uniqueItems: true } } : { code };
    }
    case 'tuple':
      return { code: writeTuple(shape, site) };
    case 'object':
      return { code: [writeObject(shape, site), propertyCounts(shape)] };
    case 'union':
      return { code: writeUnion(shape, site) };
    case 'intersection': {
      // Zod cannot merge two results that have filled in different defaults.
      const [first, ...others] = shape.parts.map((part) =>
        writeZod(part, { ...site, fillsDefaults: false }),
      );
      return { code: [first!, others.map((other) => call('.and', other))] };
    }
    case 'opaque':
      site.warn('a schema that cannot be read takes any value', shape.reason);
      return { code: 'z.unknown()' };
    default:
      return { code: 'z.unknown()' };
  }
}

/** The output type of an object differs from its input, so its default might not compile. */
const isPlainValue = (value: unknown): boolean =>
  [value].flat().every((one) => typeof one !== 'object' || one === null);

/** The source of a shape's Zod schema. */
export function writeZod(shape: Shape, site: Site, role: Role = {}): Code {
  const { code, keywords } = writeStructure(shape, site, role);
  const own = defaultOf(shape, site.warn);
  const fallback =
    shape.kind === 'lazy' && !shape.default ? defaultOf(shape.resolve(), () => {}) : own;
  const isFilled =
    role.presence === 'optional' &&
    !role.isWhole &&
    site.fillsDefaults &&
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
    writeAnnotations(annotationsOf(shape, role.id, site.warn), keywords, {
      default: isFilled ? undefined : own,
    }),
  ];
}
