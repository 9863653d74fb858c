import type { Direction } from '@tenon/schema';
import { sameJson, type JsonSchema } from '../json';
import { claimName } from '../names';
import { reference, type Dialect } from './dialect';

const DIRECTIONS = ['output', 'input'] as const;

/** What one use of a component adds to it. */
export interface ComponentUse {
  nullable: boolean;
  keywords: JsonSchema;
}

/** A component as requests or as responses see it. */
interface ComponentSide {
  body?: JsonSchema;
  /** The sources that have been written as this side, and so need no second look. */
  sources: Set<unknown>;
  /** The components that refer to this side. */
  users: Set<Component>;
  uses: (ComponentUse & { slot: JsonSchema })[];
}

interface Component {
  name: string;
  /** Whether the author chose the name. */
  named: boolean;
  sides: Partial<Record<Direction, ComponentSide>>;
}

/** A schema that asks for a place in `components.schemas`. */
export interface Definition {
  name: string;
  /** What tells apart components whose names are only suggestions. */
  anonymous?: object;
  direction: Direction;
  /** The same for every use of one schema. */
  source: unknown;
  write(): JsonSchema;
}

/**
 * The shared schemas of one document. A name is final only when every use is known, since requests
 * may turn out to need a version of their own; so `refer` hands out slots that `finish` fills in.
 */
export class Components {
  readonly #dialect: Dialect;
  readonly #components = new Map<unknown, Component>();
  readonly #writing: Component[] = [];
  readonly #whenFinished: (() => void)[] = [];

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  /** A reference to the definition, or `undefined` if a different schema has its name. */
  refer(definition: Definition, use: ComponentUse): JsonSchema | undefined {
    const { name, anonymous, direction, source } = definition;
    const component = this.#components.get(anonymous ?? name) ?? {
      name,
      named: !anonymous,
      sides: {},
    };
    this.#components.set(anonymous ?? name, component);
    const side = (component.sides[direction] ??= {
      sources: new Set(),
      users: new Set(),
      uses: [],
    });
    if (!side.sources.has(source)) {
      side.sources.add(source);
      this.#writing.push(component);
      const body = definition.write();
      this.#writing.pop();
      if (!sameJson((side.body ??= body), body)) {
        side.sources.delete(source);
        return undefined;
      }
    }
    const user = this.#writing.at(-1);
    if (user) side.users.add(user);
    // Until it is filled in, a slot holds just enough for two bodies to be compared.
    const slot = { $ref: component.name, nullable: use.nullable, ...use.keywords };
    side.uses.push({ ...use, slot });
    return slot;
  }

  /** Defers work that needs the final references. */
  whenFinished(work: () => void): void {
    this.#whenFinished.push(work);
  }

  /** Names the components and fills in every slot. Invented names avoid the `reserved` ones. */
  finish(reserved: string[]): Record<string, JsonSchema> {
    const components = [...this.#components.values()];
    const split = this.#findSplit(components);
    const taken = new Set<string>();
    const claim = (name: string): string => claimName(name.replace(/[^\w.-]/g, '_'), taken);
    const chosen = new Map(
      components.filter(({ named }) => named).map((one) => [one, claim(one.name)]),
    );
    for (const name of reserved) taken.add(name);

    const schemas: [string, JsonSchema][] = [];
    for (const component of components) {
      const name = chosen.get(component) ?? claim(component.name);
      const sides = DIRECTIONS.flatMap((direction) => component.sides[direction] ?? []);
      if (!split.has(component)) schemas.push(this.#publish(name, sides));
      else
        schemas.push(
          this.#publish(name, [sides[0]!]),
          this.#publish(claim(`${name}Input`), [sides[1]!]),
        );
    }
    for (const work of this.#whenFinished) work();
    return Object.fromEntries(schemas);
  }

  /** The components whose two sides differ, or refer to one whose sides do. */
  #findSplit(components: Component[]): Set<Component> {
    const hasBoth = ({ sides }: Component): boolean => !!sides.input && !!sides.output;
    const split = new Set(
      components.filter(
        (one) => hasBoth(one) && !sameJson(one.sides.input!.body, one.sides.output!.body),
      ),
    );
    for (const { sides } of split) {
      for (const user of sides.input!.users) if (hasBoth(user)) split.add(user);
    }
    return split;
  }

  #publish(name: string, sides: ComponentSide[]): [string, JsonSchema] {
    for (const { slot, nullable, keywords } of sides.flatMap((side) => side.uses)) {
      for (const key of Object.keys(slot)) delete slot[key];
      Object.assign(
        slot,
        reference(`#/components/schemas/${name}`, nullable, keywords, this.#dialect),
      );
    }
    return [name, sides[0]!.body!];
  }
}

/** The message is ts-rest's, word for word, so the place goes in the cause. */
export const nameClash = (name: string, place: string): Error =>
  new Error(`Schema title '${name}' already exists with a different schema`, {
    cause: `The second one is in ${place}`,
  });
