import { alternativesOf, resolveShape, type Shape } from '@tenon/schema';
import type { Data } from './paths';

/** Whether an object could be the member of a union that a shape describes. */
const couldBe = (shape: Shape, value: object): boolean =>
  shape.kind !== 'object' ||
  Object.entries(shape.properties).every(([name, property]) => {
    const member = (value as Data)[name];
    if (member === undefined) return property.optional;
    return member === null || property.kind !== 'enum' || property.values.includes(member as never);
  });

function shapesFor(shape: Shape, value: object): Shape[] {
  const target = resolveShape(shape);
  if (target.kind === 'intersection') return target.parts.flatMap((part) => shapesFor(part, value));
  if (target.kind !== 'union') return [target];
  const options = alternativesOf(target);
  const likely = options.filter((option) => couldBe(option, value));
  return (likely.length ? likely : options).flatMap((option) => shapesFor(option, value));
}

function memberOf(shape: Shape, key: string | number): Shape | false | undefined {
  if (shape.kind === 'array') return shape.items;
  if (shape.kind === 'tuple') return shape.items[key as number] ?? shape.rest;
  if (shape.kind !== 'object') return undefined;
  return Object.hasOwn(shape.properties, key) ? shape.properties[key] : shape.additional;
}

/** A value less the keys that no shape declares. Some validators, such as ArkType, let them through. */
export function prune(shapes: Shape[], value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const candidates = shapes.flatMap((shape) => shapesFor(shape, value));
  const kinds = Array.isArray(value) ? ['array', 'tuple'] : ['object'];
  const containers = candidates.filter(({ kind }) => kinds.includes(kind));
  if (!containers.length || candidates.some(({ kind }) => kind === 'any')) return value;

  const membersAt = (key: string | number): Shape[] =>
    containers.flatMap((shape) => memberOf(shape, key) || []);
  if (Array.isArray(value)) return value.map((item, index) => prune(membersAt(index), item));
  // A class may give a declared member through a getter.
  const declared = containers.flatMap((shape) =>
    shape.kind === 'object' ? Object.keys(shape.properties) : [],
  );
  return Object.fromEntries(
    [...new Set([...Object.keys(value), ...declared])].flatMap((key) => {
      const members = membersAt(key);
      return members.length && key in value ? [[key, prune(members, (value as Data)[key])]] : [];
    }),
  );
}
