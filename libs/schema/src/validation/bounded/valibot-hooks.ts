import { andThen, type MaybePromise } from '../../maybe-promise';
import { MemberLoop, type Member } from './member-loop';
import { unwatched, WATCHER, type Config } from './valibot-config';
import type { Dataset, Run, Schema } from './valibot-internals';
import { longListOfMembers, runInSlices } from './valibot-slices';

// `abortEarly` cannot help an asynchronous container, which starts all its members at once, nor a
// recursive union. A Valibot schema cannot be copied either, since a pipe keeps its parts in a
// closure. So these two get a hook in place, which does nothing in a run that has no budget.

/** One call of a member, which may be postponed. */
interface Call {
  schema: Schema;
  dataset: Dataset;
  config: Config;
}

const MEMBER_LINKS = ['item', 'items', 'rest', 'key', 'value'];
/** Ends the walk of a schema whose getters build it without end. */
const MAX_DEPTH = 100;
const GROWS = /^(?:array|record|map|set|lazy|\w+_with_rest)$/;

const isSchema = (value: unknown): value is Schema => (value as Schema | null)?.kind === 'schema';

const linked = (schema: Schema, links: string[]): Schema[] =>
  links.flatMap((link) => Reflect.get(schema, link)).filter(isSchema);

const membersOf = (schema: Schema): Schema[] => [
  ...linked(schema, MEMBER_LINKS),
  ...Object.values(schema.entries ?? {}),
];

/** A pipe passes for its first schema, which has a hook of its own. */
const isAsyncContainer = (schema: Schema): boolean =>
  schema.async && !schema.pipe && membersOf(schema).length > 0;

const growing = /* @__PURE__ */ new WeakMap<Schema, boolean>();
const hooked = /* @__PURE__ */ new WeakSet<Schema>();
/** The containers all of whose members have a hook. */
const guarded = /* @__PURE__ */ new WeakSet<Schema>();
const explored = /* @__PURE__ */ new WeakSet<Schema>();

/** The loop of the container that is calling its members at this very moment. */
let openLoop: MemberLoop<Call, Dataset> | undefined;

/** Hooks what needs it, and tells whether the schema's work can grow with its input. */
export function installHooks(schema: Schema, depth = 0): boolean {
  if (growing.has(schema) || depth > MAX_DEPTH) return growing.get(schema) ?? true;
  growing.set(schema, true);
  const members = membersOf(schema);
  let grows = GROWS.test(schema.type) || !!schema.pipe?.some(({ type }) => type === 'check_items');
  for (const child of [...members, ...linked(schema, ['pipe', 'wrapped', 'options'])]) {
    if (installHooks(child, depth + 1)) grows = true;
  }
  growing.set(schema, grows);
  if (schema.type === 'lazy') hook(schema);
  else if (grows && isAsyncContainer(schema) && [schema, ...members].every(hook)) {
    guarded.add(schema);
  }
  return grows;
}

/** Fails for a schema that is frozen. */
function hook(target: Schema): boolean {
  if (hooked.has(target)) return true;
  const run = target['~run'];
  const member: Member<Call, Dataset> = {
    run: (call) => runHooked(run, call),
    faultsOf: ({ issues }) => issues,
    skipped: () => ({ value: undefined, typed: false }),
  };
  // Valibot derives one schema from another by spreading it, so `this` may not be the target.
  function hookedRun(this: Schema, dataset: Dataset, config: Config): MaybePromise<Dataset> {
    const watcher = config[WATCHER];
    if (!watcher) return run.call(this, dataset, config);
    const call = { schema: this, dataset, config };
    return openLoop?.budget === watcher.budget
      ? openLoop.visit(member, call)
      : runHooked(run, call);
  }
  if (Reflect.set(target, '~run', hookedRun)) hooked.add(target);
  return hooked.has(target);
}

function within<T>(loop: typeof openLoop, run: () => T): T {
  const outer = openLoop;
  openLoop = loop;
  try {
    return run();
  } finally {
    openLoop = outer;
  }
}

function runHooked(run: Run, call: Call): MaybePromise<Dataset> {
  const { schema, dataset } = call;
  if (guarded.has(schema)) return runContainer(run, call);
  const config = call.config[WATCHER]!.watch(call.config);
  return within(undefined, () =>
    schema.type === 'lazy' ? runLazy(run, { ...call, config }) : run.call(schema, dataset, config),
  );
}

function runContainer(run: Run, { schema, dataset, config }: Call): MaybePromise<Dataset> {
  const { budget } = config[WATCHER]!;
  // It reads its members' issues last of all, when `abortEarly` would keep only the first.
  const runLoop = (container: Schema, part: Dataset): MaybePromise<Dataset> =>
    within(new MemberLoop(budget), () =>
      (container === schema ? run : container['~run']).call(container, part, unwatched(config)),
    );
  const members = longListOfMembers(schema, dataset.value);
  return members
    ? runInSlices(schema, dataset.value, members, budget, runLoop)
    : runLoop(schema, dataset);
}

function runLazy(run: Run, { schema, dataset, config }: Call): MaybePromise<Dataset> {
  // A getter may build its schema anew each time. Only asynchronous ones need their hooks again.
  const lazy = schema.async || !explored.has(schema) ? exploring(schema) : schema;
  const { budget } = config[WATCHER]!;
  const input = dataset.value;
  if (!budget.shouldRemember(input)) return run.call(lazy, dataset, config);
  return budget.once<Dataset>(schema, input, {
    run: () => run.call(lazy, dataset, config),
    outcomeOf: ({ issues, value }) => (issues ? undefined : { value }),
    replay(outcome) {
      if (outcome) return { typed: true, value: outcome.value };
      const issue = { kind: 'schema', type: 'lazy', input, expected: null, received: 'Object' };
      return { typed: false, value: input, issues: [{ ...issue, message: 'Invalid input' }] };
    },
  });
}

/** The same lazy schema, but it hooks the target that it finds. */
function exploring(lazy: Schema): Schema {
  explored.add(lazy);
  const withHooks = (target: Schema): Schema => {
    installHooks(target);
    return target;
  };
  return { ...lazy, getter: (input) => andThen(lazy.getter!(input), withHooks) };
}
