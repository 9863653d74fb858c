import type { MaybePromise } from '../../maybe-promise';
import { ignore, type Budget, type BUDGET } from './budget';
import type { Definition } from './zod-graph';

export interface Issue {
  code?: string;
  path?: unknown[];
  /** `false` keeps every check further out from running. */
  continue?: boolean;
  [member: string]: unknown;
}

/** What Zod 4 hands a schema, and gets back from it. */
export interface Payload {
  value: unknown;
  issues: Issue[];
}

/** One object for a whole run. */
export interface Context {
  [BUDGET]?: Budget;
}

export type Run = (payload: Payload, context: Context) => MaybePromise<Payload>;

export interface Schema {
  _zod: {
    def: Definition;
    run: Run;
    constr: new (def: Definition) => Schema;
    parent?: Schema;
    /** A lazy schema's target. */
    innerType?: Schema;
    /** `z.compile` leaves its quick check here. */
    bag: { validator?: (value: unknown) => unknown };
  };
}

/** Builds a schema as Zod's own `clone` does. Getters stay getters, as a default may be one. */
export function rebuild(schema: Schema, changes: Definition): Schema {
  const def = Object.defineProperties(
    {},
    {
      ...Object.getOwnPropertyDescriptors(schema._zod.def),
      ...Object.getOwnPropertyDescriptors(changes),
    },
  );
  const copy = new schema._zod.constr(def);
  // An error map finds the schema's metadata through this.
  copy._zod.parent = schema;
  return copy;
}

/** The same schema to those around it, but run by another function. Zod may replace its own. */
export const withRun = (schema: Schema, run: Run): Schema =>
  Object.create(schema, { _zod: { value: Object.create(schema._zod, { run: { value: run } }) } });

/** Sees a result before the caller does, and adds no step that would change the order of issues. */
export function tap(
  result: MaybePromise<Payload>,
  see: (payload: Payload) => void,
): MaybePromise<Payload> {
  if (result instanceof Promise) result.then(see, ignore);
  else see(result);
  return result;
}
