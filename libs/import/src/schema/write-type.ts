import type { Shape, ShapeOf } from '@tenon/schema';
import { block, choice, joined, list, type Code, type Item } from '../code/code';
import { keyOf, literal } from '../code/literals';
import { definitionOf } from './definitions';
import { mayBeAbsent } from './shapes';
import type { Site } from './write-zod';

/** A type that an operator can follow. */
function operand(shape: Shape, site: Site): Code {
  const isCompound = shape.nullable || /^(union|intersection|enum)$/.test(shape.kind);
  return isCompound ? ['(', writeType(shape, site), ')'] : writeType(shape, site);
}

const memberType = (key: string, shape: Shape, isOptional: boolean, site: Site): Code =>
  isOptional
    ? [`${key}?: `, writeType(shape, site), ' | undefined']
    : [`${key}: `, writeType(shape, site)];

function objectType({ properties, additional }: ShapeOf<'object'>, site: Site): Code {
  const members = Object.entries(properties).map(([key, property]): Item => ({
    code: memberType(keyOf(key), property, mayBeAbsent(property, site.flow), site),
  }));
  const isRecord = !members.length;
  if (additional || (additional !== false && (isRecord || site.keepsExtras))) {
    const others = isRecord && additional ? writeType(additional, site) : 'unknown';
    members.push({ code: ['[key: string]: ', others] });
  }
  if (!members.length) return 'Record<string, never>';
  return block('{ ', members, ' }', { separator: ';', tall: members.length > 2 });
}

/** Items have labels, since the compiler refuses recursion through an optional one without. */
function tupleType({ items, rest }: ShapeOf<'tuple'>, site: Site): Code {
  const fixed = items.map((item, index) =>
    memberType(`item${index + 1}`, item, !!item.optional, site),
  );
  return list(rest ? [...fixed, ['...rest: ', operand(rest, site), '[]']] : fixed);
}

function structureType(shape: Shape, site: Site): Code {
  switch (shape.kind) {
    case 'lazy':
      return site.plan.declarationFor(definitionOf(shape), site.flow).identifier;
    case 'string':
    case 'number':
    case 'boolean':
    case 'never':
      return shape.kind;
    case 'binary':
      return site.carriesBytes ? 'Blob' : 'string';
    case 'enum': {
      const isWritable = (value: unknown): boolean =>
        typeof value !== 'number' || Number.isFinite(value);
      return choice(shape.values.map((value) => (isWritable(value) ? literal(value) : 'number')));
    }
    case 'array':
      return [operand(shape.items, site), '[]'];
    case 'tuple':
      return tupleType(shape, site);
    case 'object':
      return objectType(shape, site);
    case 'union':
      return choice(shape.options.map((option) => writeType(option, site)));
    case 'intersection':
      return joined(
        shape.parts.map((part) => operand(part, site)),
        ' & ',
      );
    default:
      return 'unknown';
  }
}

/** The TypeScript type of a shape, for a recursive schema, whose type cannot be inferred. */
export const writeType = (shape: Shape, site: Site): Code => [
  structureType(shape, site),
  shape.nullable && shape.kind !== 'any' ? ' | null' : '',
];
