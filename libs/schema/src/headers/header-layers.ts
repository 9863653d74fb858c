import { propertiesOf, readShape } from '../structure';
import { isSchema, type RuntimeSchema } from '../validation/validate';

/** One part of a route's header rules. */
export type HeaderLayer =
  | {
      kind: 'object';
      schema: RuntimeSchema;
      /** Lower-case names that an inner layer declares or cancels, and so decides. */
      overridden: ReadonlySet<string>;
    }
  | { kind: 'single'; /** As the contract spells it. */ name: string; schema: RuntimeSchema };

/** The keys of an object schema. */
export const namesOf = (schema: RuntimeSchema): string[] =>
  Object.keys(propertiesOf(readShape(schema, 'input')!));

/**
 * A route's `headers` as a flat list of checks, outermost first, where the innermost declaration of
 * a name wins in any case.
 */
export function headerLayers(definition: unknown): HeaderLayer[] {
  const layers: HeaderLayer[] = [];
  const decided = new Set<string>();
  for (const part of [definition].flat().reverse()) {
    if (isSchema(part)) {
      layers.push({ kind: 'object', schema: part, overridden: new Set(decided) });
      for (const name of namesOf(part)) decided.add(name.toLowerCase());
      continue;
    }
    for (const [name, slot] of Object.entries(part ?? {}).reverse()) {
      if (decided.has(name.toLowerCase())) continue;
      decided.add(name.toLowerCase());
      if (isSchema(slot)) layers.push({ kind: 'single', name, schema: slot });
      else if (slot !== null && typeof slot !== 'symbol') {
        throw new TypeError(
          `Invalid schema provided for header ${name}, please use a valid schema`,
        );
      }
    }
  }
  return layers.reverse();
}
