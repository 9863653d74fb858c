import type { Shape, ShapeOf } from '../structure';
import type { Expectation, Registry } from './expectation';

export type Container = ShapeOf<'object' | 'array' | 'tuple'>;

/** A property's name, or an item's index. */
export type Key = string | number;

interface Members {
  declared: Map<Key, Expectation>;
  required: Map<Key, Expectation>;
  rest: Expectation | undefined;
}

/** The members of an object or list, or of several that describe the same value. */
export class Layout {
  #members: Members | undefined;

  constructor(
    readonly parts: Container[],
    private readonly registry: Registry,
  ) {}

  /** An object's properties, or a tuple's places. */
  get declared(): Map<Key, Expectation> {
    return this.#read().declared;
  }

  get required(): Map<Key, Expectation> {
    return this.#read().required;
  }

  /** An array's items, or a record's values. */
  get rest(): Expectation | undefined {
    return this.#read().rest;
  }

  member(key: Key): Expectation | undefined {
    const { declared, rest } = this.#read();
    return declared.get(key) ?? rest;
  }

  #read(): Members {
    return (this.#members ??= readMembers(this.parts, this.registry));
  }
}

function readMembers(parts: Container[], registry: Registry): Members {
  const shapes = new Map<Key, Shape[]>();
  const required = new Map<Key, Expectation>();
  for (const [key, shape] of parts.flatMap(declaredBy)) {
    shapes.set(key, [...(shapes.get(key) ?? []), shape]);
    const member = registry.expectation([shape]);
    if (!member.optional) required.set(key, member);
  }
  const rest = parts.flatMap((part) => restOf(part) || []);
  const items = parts.flatMap((part) => (part.kind === 'array' ? part.items : []));
  return {
    declared: new Map(
      [...shapes].map(([key, own]) => [key, registry.expectation([...own, ...items])]),
    ),
    required,
    rest: rest.length ? registry.expectation(rest) : undefined,
  };
}

function declaredBy(part: Container): [Key, Shape][] {
  if (part.kind === 'object') return Object.entries(part.properties);
  return part.kind === 'tuple' ? [...part.items.entries()] : [];
}

function restOf(part: Container): Shape | false | undefined {
  if (part.kind === 'object') return part.additional;
  return part.kind === 'tuple' ? part.rest : part.items;
}
