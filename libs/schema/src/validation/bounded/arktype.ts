import type { RuntimeSchema, SchemaResult } from '../parse';
import type { StandardSchemaV1 } from '../standard-schema';
import { Budget, isLarge, weightOf, type RawIssue } from './budget';

type Issues = readonly StandardSchemaV1.Issue[];

/** The state of one run, which ArkType also hands to a `narrow`. */
interface Traversal {
  /** The options of unions that are being tried. */
  branches: unknown[];
  errors: { issues: Issues };
  config: unknown;
  root: unknown;
  hasError(): boolean;
}

interface Traversal2 extends Traversal {
  seen: object;
  errorFromContext(context: unknown): RawIssue;
}

interface Type2 {
  isCyclic: boolean;
  onFail?: unknown;
  traverseApply(data: unknown, traversal: Traversal2): void;
  createRootApply(): (data: unknown) => unknown;
}

interface Traversal3 extends Traversal {
  addError(error: RawIssue): RawIssue;
}

interface Type3 extends StandardSchemaV1 {
  (data: unknown, traversal?: Traversal3): unknown;
  /** Whether it has a morph or a default. */
  tfs: boolean;
  $: { type(definition: 'unknown'): Type3 };
  narrow(predicate: (data: unknown, traversal: Traversal3) => boolean): Type3;
}

/** Ends a run. ArkType is synchronous, so this leaves nothing half done. */
class EnoughIssues extends Error {
  constructor(readonly issues: Issues) {
    super('The value is invalid');
  }
}

/** Outside a union an issue is final. Inside one, ArkType leaves an option at its first. */
function charge(budget: Budget, traversal: Traversal, issue: RawIssue): RawIssue {
  if (traversal.branches.length) return issue;
  budget.spend(weightOf(issue));
  if (budget.isSpent) throw new EnoughIssues(traversal.errors.issues);
  return issue;
}

function asSchema(run: (value: unknown) => SchemaResult): RuntimeSchema {
  const validate = (value: unknown): SchemaResult => {
    try {
      return run(value);
    } catch (error) {
      if (error instanceof EnoughIssues) return { issues: error.issues };
      throw error;
    }
  };
  return { '~standard': { version: 1, vendor: 'arktype', validate } } as RuntimeSchema;
}

/** ArkType 2 searches a list of all the objects that a recursive type has met, for each new one. */
class SeenValues extends Set<unknown> {
  includes(value: unknown): boolean {
    return this.has(value);
  }

  push(...values: unknown[]): void {
    for (const value of values) this.add(value);
  }
}

const KEEP_IN_SETS: ProxyHandler<object> = {
  set: (seen, alias, values) =>
    Reflect.set(seen, alias, Array.isArray(values) ? new SeenValues(values) : values),
};

/** The type picks its own quickest way, and is watched only where that takes a traversal. */
function boundVersion2(type: Type2, maxIssues: number): RuntimeSchema {
  const traverseApply = (data: unknown, traversal: Traversal2): void => {
    const budget = new Budget(maxIssues, data);
    const { errorFromContext } = traversal;
    traversal.errorFromContext = (context) =>
      charge(budget, traversal, errorFromContext.call(traversal, context));
    if (type.isCyclic) traversal.seen = new Proxy(traversal.seen, KEEP_IN_SETS);
    type.traverseApply(data, traversal);
  };
  const watched: Type2 = Object.create(type, { traverseApply: { value: traverseApply } });
  const apply = watched.createRootApply();
  return asSchema((value) => {
    const output = apply(value);
    return isErrors(output) ? { issues: output.issues } : { value: output };
  });
}

const isErrors = (output: unknown): output is Traversal['errors'] =>
  (output as Record<string, unknown> | null | undefined)?.[' arkKind'] === 'errors';

/** A type can be called with a traversal, as in a pipe, and makes any others of the same class. */
function boundVersion3(type: Type3, maxIssues: number): RuntimeSchema | undefined {
  let sample: Traversal3 | undefined;
  type.$.type('unknown').narrow((_, traversal) => !!(sample = traversal))(0);
  if (!sample?.addError) return undefined;
  const { config } = sample;
  const Base = sample.constructor as new (data: unknown, config: unknown) => Traversal3;

  class Watched extends Base {
    #budget: Budget | undefined;

    override addError(error: RawIssue): RawIssue {
      return charge(
        (this.#budget ??= new Budget(maxIssues, this.root)),
        this,
        super.addError(error),
      );
    }
  }
  return asSchema((value) => {
    // Called by itself, a type goes on to run the morphs of an invalid value, and finds more issues.
    if (type.tfs && !isLarge(value)) return type['~standard'].validate(value) as SchemaResult;
    const traversal = new Watched(value, config);
    const output = type(value, traversal);
    return traversal.hasError() ? { issues: traversal.errors.issues } : { value: output };
  });
}

/** Watches ArkType's own traversal, and ends it once it has found enough. */
export function boundArkType(schema: RuntimeSchema, maxIssues: number): RuntimeSchema | undefined {
  if ('tApply' in schema) return boundVersion3(schema as unknown as Type3, maxIssues);
  const type = schema as unknown as Type2;
  // An `onFail` may turn a failure into anything.
  const isKnown = 'traverseApply' in schema && 'createRootApply' in schema && !type.onFail;
  return isKnown ? boundVersion2(type, maxIssues) : undefined;
}
