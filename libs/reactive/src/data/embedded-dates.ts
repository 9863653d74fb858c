import { planDateRevival, readShape, type Coercion, type Direction } from '@tenon/schema';

const plans: Record<Direction, WeakMap<object, Coercion | undefined>> = {
  input: /* @__PURE__ */ new WeakMap(),
  output: /* @__PURE__ */ new WeakMap(),
};

/** Restores the dates in the JSON of one side of a schema. */
export function reviveEmbedded(schema: object, json: unknown, side: Direction = 'output'): unknown {
  if (!plans[side].has(schema)) {
    const options = { ignoreCoerces: side === 'output' };
    plans[side].set(schema, planDateRevival(readShape(schema, side), options));
  }
  const revive = plans[side].get(schema);
  return revive ? revive(json) : json;
}
