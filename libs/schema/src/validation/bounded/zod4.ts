import { isPlainObject } from '../../plain-object';
import { mayBeAsync } from '../../structure/may-be-async';
import type { RuntimeSchema } from '../parse';
import { Budget, BUDGET } from './budget';
import { trimIssues } from './trim-issues';
import {
  definitionOf,
  growthOf,
  isBranching,
  isContainer,
  kindOf,
  mapLinks,
  type Definition,
} from './zod-graph';
import { copyContainer } from './zod4-container';
import { rebuild, tap, withRun, type Issue, type Payload, type Schema } from './zod4-internals';

const FAILED_QUICK_CHECK = /* @__PURE__ */ Symbol.for('zod.compile.invalid');

const copies = /* @__PURE__ */ new WeakMap<object, Schema>();
const copiesInIntersections = /* @__PURE__ */ new WeakMap<object, Schema>();

/**
 * A schema that gives the same outputs within a budget. The parts that do not grow are shared.
 * An intersection forgives one side the keys that the other takes, so there an issue is not final.
 */
function bounded(schema: object, isInIntersection = false): Schema {
  if (growthOf(schema) === 'none') return schema as Schema;
  const known = isInIntersection ? copiesInIntersections : copies;
  if (!known.has(schema)) known.set(schema, copy(schema as Schema, isInIntersection));
  return known.get(schema)!;
}

function copy(schema: Schema, isInIntersection: boolean): Schema {
  const { def } = schema._zod;
  const kind = kindOf(def);
  let result: Schema;
  if (isContainer(def)) result = copyContainer(schema, bounded, isInIntersection);
  else if (kind === 'lazy') {
    const getter = (): Schema => bounded(schema._zod.innerType!, isInIntersection);
    result = rebuild(schema, { getter, _cachedInner: undefined });
  } else {
    const isInner = isInIntersection || kind === 'intersection';
    result = rebuild(
      schema,
      mapLinks(def, (child) => bounded(child, isInner)),
    );
  }
  if (isInIntersection) return result;
  if (kind === 'intersection') result = droppingStrayKeys(result, def);
  if (isBranching(def) && growthOf(schema) === 'deep') result = remembering(result);
  const isRefined = (def.checks as Schema[] | undefined)?.some(
    ({ _zod }) => _zod.def.check === 'custom',
  );
  const addsIssues = isRefined || kind === 'intersection' || kind === 'pipe';
  return addsIssues ? limitingAddedIssues(result) : result;
}

/**
 * A `superRefine` may add an issue for each item, which is more than Zod can pass up in one call.
 * It adds them to the payload's list, unless a union has given it another.
 */
const limitingAddedIssues = (schema: Schema): Schema =>
  withRun(schema, (payload, context) => {
    const maxIssues = context[BUDGET]?.maxIssues ?? Infinity;
    payload.issues.push = function (...added) {
      Array.prototype.push.apply(this, added);
      return cut(this, maxIssues);
    };
    return tap(schema._zod.run(payload, context), ({ issues }) => cut(issues, maxIssues));
  });

function cut(issues: Issue[], maxIssues: number): number {
  if (issues.length > maxIssues) {
    issues.length = maxIssues;
    // One that was dropped may have kept further checks from running.
    issues[0]!.continue = false;
  }
  return issues.length;
}

const remembering = (schema: Schema): Schema =>
  withRun(schema, (payload, context) => {
    const { value: input, issues } = payload;
    const budget = context[BUDGET];
    if (issues.length || !budget?.shouldRemember(input)) return schema._zod.run(payload, context);
    return budget.once<Payload>(schema, input, {
      run: () => schema._zod.run(payload, context),
      outcomeOf: (result) => (result.issues.length ? undefined : { value: result.value }),
      replay(outcome) {
        if (outcome) payload.value = outcome.value;
        else issues.push({ code: 'invalid_union', errors: [], input, inst: schema });
        return payload;
      },
    });
  });

/** The keys of an intersection of objects, unless it keeps or may read others. */
function declaredKeys(def: Definition): string[] | undefined {
  if (kindOf(def) === 'object') {
    const keepsOthers = def.catchall && kindOf(definitionOf(def.catchall)) !== 'never';
    return keepsOthers ? undefined : Object.keys(def.shape as object);
  }
  if (kindOf(def) !== 'intersection') return undefined;
  const [left, right] = [def.left, def.right].map((side) => declaredKeys(definitionOf(side!)));
  return left && right && [...left, ...right];
}

/** Zod compares the unknown keys of two strict objects in pairs. A few tell as much as all. */
function droppingStrayKeys(intersection: Schema, def: Definition): Schema {
  const keys = declaredKeys(def);
  if (!keys) return intersection;
  const declared = new Set(keys);
  return withRun(intersection, (payload, context) => {
    const { value } = payload;
    let room = context[BUDGET]?.maxIssues ?? Infinity;
    if (isPlainObject(value) && Object.keys(value).length > room) {
      const kept = Object.entries(value).filter(([key]) => declared.has(key) || room-- > 0);
      payload.value = Object.fromEntries(kept);
    }
    return intersection._zod.run(payload, context);
  });
}

/**
 * Zod 4's own `abortEarly` is fixed for a run and passes over records and refinements, so a copy of
 * the schema has a guard before each member.
 */
export function boundZod4(original: RuntimeSchema, maxIssues: number): RuntimeSchema {
  const schema = original as Schema;
  if (growthOf(schema) === 'none' || !schema._zod.constr) return original;
  const inner = bounded(schema);
  // A copy is not compiled. Running a schema twice is harmless where it has no check of the user's.
  const quickCheck = mayBeAsync(schema) ? undefined : schema._zod.bag.validator;
  const root = rebuild(schema, {});
  root._zod.run = (payload, context) => {
    if (quickCheck && quickCheck(payload.value) !== FAILED_QUICK_CHECK) {
      return schema._zod.run(payload, context);
    }
    context[BUDGET] = new Budget(maxIssues, payload.value);
    return tap(inner._zod.run(payload, context), (result) => {
      // A recursive schema keeps its last context, and with the input it would keep every issue.
      context[BUDGET] = undefined;
      // Early versions print every issue as soon as they make an error.
      if (result.issues.length) result.issues = trimIssues(result.issues, maxIssues);
    });
  };
  return root as RuntimeSchema;
}
