import type { MaybePromise } from '../../maybe-promise';
import type { RuntimeSchema } from '../parse';
import { Budget, BUDGET } from './budget';
import { MAX_PENDING, MemberLoop, type Member } from './member-loop';
import {
  growthOf,
  isBranching,
  isContainer,
  kindOf,
  mapLinks,
  needsGuard,
  needsLoop,
  type Definition,
} from './zod-graph';

interface Input {
  data: unknown;
  path: unknown[];
  /** Each option of a union gets a copy of `common`, with a list of issues of its own. */
  parent: { common: { issues: object[]; async: boolean; [BUDGET]: Budget } };
}

interface Result {
  status: 'valid' | 'dirty' | 'aborted';
  value?: unknown;
}

interface Schema {
  _def: Definition;
  _parse(input: Input): MaybePromise<Result>;
}

type UsersCheck = (value: unknown, context: CheckContext) => unknown;

interface CheckContext {
  addIssue(issue: { fatal?: boolean }): void;
}

interface Effect {
  type: string;
  refinement?: UsersCheck;
  transform?: UsersCheck;
}

const budgetOf = (input: Input): Budget => input.parent.common[BUDGET];

/** Zod 3 reads a schema through `this`, so an heir with other members is a faithful copy. */
const inherit = (schema: object, members: object): Schema =>
  Object.assign(Object.create(schema), members);

const copies = /* @__PURE__ */ new WeakMap<object, Schema>();

/** A schema that gives the same outputs within a budget. The parts that do not grow are shared. */
function bounded(schema: object): Schema {
  if (growthOf(schema) === 'none') return schema as Schema;
  if (!copies.has(schema)) copies.set(schema, copy(schema as Schema));
  return copies.get(schema)!;
}

function copy(schema: Schema): Schema {
  const def = schema._def;
  if (kindOf(def) === 'lazy') return copyLazy(schema);
  if (isContainer(def)) return copyContainer(schema);
  const own: Definition = { ...def, ...mapLinks(def, bounded) };
  if (def.optionsMap instanceof Map) {
    own.optionsMap = new Map([...def.optionsMap].map(([tag, option]) => [tag, bounded(option)]));
  }
  const wrapper = inherit(schema, { _def: own });
  if (kindOf(def) === 'effects') return copyEffects(wrapper);
  return isBranching(def) && growthOf(schema) === 'deep' ? remembering(wrapper) : wrapper;
}

/** A getter may build a new schema each time, from the clock even, so its answer holds for one run. */
const copyLazy = (schema: Schema): Schema =>
  inherit(schema, {
    _parse(input: Input) {
      const memo = budgetOf(input).memoOf<Schema>(schema);
      if (!memo.size) memo.set('target', bounded((schema._def.getter as () => object)()));
      return memo.get('target')!._parse(input);
    },
  });

const asMember = (schema: Schema): Member<Input, Result> => ({
  run: (input) => schema._parse(input),
  faultsOf: ({ status }, { parent }) => (status === 'valid' ? undefined : parent.common.issues),
  skipped: () => ({ status: 'aborted', value: undefined }),
});

function copyContainer(schema: Schema): Schema {
  const def = schema._def;
  let loop: MemberLoop<Input, Result>;

  const guard = (child: object, link: string): Schema => {
    const inner = bounded(child);
    if (!needsGuard(def, link, child)) return inner;
    const member = asMember(inner);
    return inherit(inner, { _parse: (input: Input) => loop.visit(member, input) });
  };

  const own: Definition = { ...def, ...mapLinks(def, guard) };
  if (kindOf(def) === 'object') {
    own.shape = () => {
      const properties = Object.entries((def.shape as () => object)());
      return Object.fromEntries(properties.map(([key, child]) => [key, guard(child, 'shape')]));
    };
  }
  const container = inherit(schema, { _def: own, _cached: null });
  if (!needsLoop(schema)) return container;
  const isArray = kindOf(def) === 'array';
  return inherit(container, {
    _parse(input: Input) {
      if (isArray && isLongAndAsync(input)) return parseLongArray(schema, input);
      const outer = loop;
      loop = new MemberLoop(budgetOf(input));
      try {
        return container._parse(input);
      } finally {
        loop = outer;
      }
    },
  });
}

const isLongAndAsync = ({ data, parent }: Input): boolean =>
  parent.common.async && Array.isArray(data) && data.length > MAX_PENDING;

/** Any refinement makes a run asynchronous, and Zod's own loop then holds promises for every item. */
async function parseLongArray(array: Schema, { data, path, parent }: Input): Promise<Result> {
  const items = data as unknown[];
  const passed: Result = { status: 'valid' };
  const lengthOnly = inherit(array, {
    _def: { ...array._def, type: { _parseSync: () => passed } },
  });
  const common = { ...parent.common, async: false };
  let { status } = lengthOnly._parse({ data, path, parent: { ...parent, common } }) as Result;

  const member = asMember(bounded(array._def.type as object));
  const loop = new MemberLoop<Input, Result>(common[BUDGET]);
  const results: Result[] = [];
  await loop.runInBatches(() => {
    const index = results.length;
    results.push(member.skipped());
    void loop.start(member, { data: items[index], path: [...path, index], parent }, results[index]);
    return results.length < items.length;
  });
  if (loop.isOver || results.some((result) => result.status === 'aborted')) status = 'aborted';
  else if (loop.fault) status = 'dirty';
  return { status, value: results.map(({ value }) => value) };
}

/** A `superRefine` or `transform` may add an issue for each item of its value. */
function copyEffects(schema: Schema): Schema {
  const byLimit = new Map<number, Schema>();
  return inherit(schema, {
    _parse(input: Input) {
      const { maxIssues } = budgetOf(input);
      if (!byLimit.has(maxIssues)) {
        const effect = limitingAddedIssues(schema._def.effect as Effect, maxIssues);
        byLimit.set(maxIssues, inherit(schema, { _def: { ...schema._def, effect } }));
      }
      return byLimit.get(maxIssues)!._parse(input);
    },
  });
}

function limitingAddedIssues(effect: Effect, maxIssues: number): Effect {
  const name = effect.type === 'refinement' ? 'refinement' : 'transform';
  const limited: UsersCheck = (value, context) => {
    const { addIssue } = context;
    let added = 0;
    let isFatal = false;
    context.addIssue = (issue) => {
      if (added++ < maxIssues || (issue.fatal && !isFatal)) addIssue(issue);
      isFatal ||= !!issue.fatal;
    };
    return effect[name]!(value, context);
  };
  return { ...effect, [name]: limited };
}

const remembering = (schema: Schema): Schema =>
  inherit(schema, {
    _parse(input: Input) {
      const budget = budgetOf(input);
      if (!budget.shouldRemember(input.data)) return schema._parse(input);
      return budget.once<Result>(schema, input.data, {
        run: () => schema._parse(input),
        outcomeOf: ({ status, value }) => (status === 'valid' ? { value } : undefined),
        replay(outcome) {
          if (outcome) return { status: 'valid', value: outcome.value };
          const { path, parent } = input;
          const message = 'Invalid input';
          parent.common.issues.push({ code: 'invalid_union', unionErrors: [], path, message });
          return { status: 'aborted' };
        },
      });
    },
  });

/** Zod 3 has no way to stop early, so a copy of the schema has a guard before each member. */
export function boundZod3(schema: RuntimeSchema, maxIssues: number): RuntimeSchema {
  if (growthOf(schema) === 'none') return schema;
  const inner = bounded(schema);
  // A schema's own methods are bound to it, so these come from its class.
  const { safeParse, safeParseAsync } = Object.getPrototypeOf(schema) as RuntimeSchema;
  return inherit(schema, {
    safeParse,
    safeParseAsync,
    _parse(input: Input) {
      input.parent.common[BUDGET] = new Budget(maxIssues, input.data);
      return inner._parse(input);
    },
  }) as RuntimeSchema;
}
