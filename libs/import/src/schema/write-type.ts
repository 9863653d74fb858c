import type { Shape, ShapeOf } from '@tenon/schema';
import { block, choice, joined, list, type Code, type Item } from '../code/code';
import { keyOf, literal } from '../code/literals';
import { definitionOf } from './definitions';
import { mayBeAbsent } from './shapes';
import type { WriteContext } from './write-zod';

/** A type that an operator can follow. */
function operand(shape: Shape, context: WriteContext): Code {
  const isCompound = shape.nullable || /^(union|intersection|enum)$/.test(shape.kind);
  return isCompound ? ['(', writeType(shape, context), ')'] : writeType(shape, context);
}

const memberType = (key: string, shape: Shape, isOptional: boolean, context: WriteContext): Code =>
  isOptional
    ? [`${key}?: `, writeType(shape, context), ' | undefined']
    : [`${key}: `, writeType(shape, context)];

function objectType({ properties, additional }: ShapeOf<'object'>, context: WriteContext): Code {
  const members = Object.entries(properties).map(([key, property]): Item => ({
    code: memberType(keyOf(key), property, mayBeAbsent(property, context.flow), context),
  }));
  const isRecord = !members.length;
  if (additional || (additional !== false && (isRecord || context.keepsExtras))) {
    const others = isRecord && additional ? writeType(additional, context) : 'unknown';
    members.push({ code: ['[key: string]: ', others] });
  }
  if (!members.length) return 'Record<string, never>';
  return block('{ ', members, ' }', { separator: ';', tall: members.length > 2 });
}

/** Items have labels, since the compiler refuses recursion through an optional one without. */
function tupleType({ items, rest }: ShapeOf<'tuple'>, context: WriteContext): Code {
  const fixed = items.map((item, index) =>
    memberType(`item${index + 1}`, item, !!item.optional, context),
  );
  return list(rest ? [...fixed, ['...rest: ', operand(rest, context), '[]']] : fixed);
}

function structureType(shape: Shape, context: WriteContext): Code {
  switch (shape.kind) {
    case 'lazy':
      return context.plan.declarationFor(definitionOf(shape), context.flow).identifier;
    case 'string':
    case 'number':
    case 'boolean':
    case 'never':
      return shape.kind;
    case 'binary':
      return context.carriesBytes ? 'Blob' : 'string';
    case 'enum': {
      const isWritable = (value: unknown): boolean =>
        typeof value !== 'number' || Number.isFinite(value);
      return choice(shape.values.map((value) => (isWritable(value) ? literal(value) : 'number')));
    }
    case 'array':
      return [operand(shape.items, context), '[]'];
    case 'tuple':
      return tupleType(shape, context);
    case 'object':
      return objectType(shape, context);
    case 'union':
      return choice(shape.options.map((option) => writeType(option, context)));
    case 'intersection':
      return joined(
        shape.parts.map((part) => operand(part, context)),
        ' & ',
      );
    default:
      return 'unknown';
  }
}

/** The TypeScript type of a shape, for a recursive schema, whose type cannot be inferred. */
export const writeType = (shape: Shape, context: WriteContext): Code => [
  structureType(shape, context),
  shape.nullable && shape.kind !== 'any' ? ' | null' : '',
];
