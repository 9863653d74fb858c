import type { MaybePromise } from '../../maybe-promise';
import { isPlainObject } from '../../plain-object';
import type { Budget } from './budget';
import { MAX_PENDING } from './member-loop';
import type { Dataset, Issue, Schema } from './valibot-internals';

// Valibot's asynchronous loops hold several promises for each member, even one that is not run. So a
// long list or record goes through them a slice at a time.

/** How to take one kind of container apart, and put it together. */
interface Kind {
  /** Its members, if the input is of this kind. */
  split(input: unknown): unknown[] | undefined;
  join(members: never[]): object;
}

const LIST: Kind = {
  split: (input) => (Array.isArray(input) ? input : undefined),
  join: (items) => items,
};
/** Valibot takes an array for a record too. */
const RECORD: Kind = {
  split: (input) =>
    isPlainObject(input) || Array.isArray(input) ? Object.entries(input) : undefined,
  join: (entries) => Object.fromEntries(entries),
};
const KINDS: Record<string, Kind | undefined> = {
  array: LIST,
  tuple_with_rest: LIST,
  record: RECORD,
  object_with_rest: RECORD,
  set: {
    split: (input) => (input instanceof Set ? [...input] : undefined),
    join: (items) => new Set(items),
  },
  map: {
    split: (input) => (input instanceof Map ? [...input] : undefined),
    join: (entries) => new Map(entries),
  },
};

/** The members of an input that needs slicing. A fallback stands for the whole, so it takes none. */
export function longListOfMembers(schema: Schema, input: unknown): unknown[] | undefined {
  const readsArrayMember =
    Array.isArray(input) && Object.keys(schema.entries ?? {}).some((key) => key in []);
  if ('fallback' in schema || readsArrayMember) return undefined;
  const members = KINDS[schema.type]?.split(input);
  return members && members.length > MAX_PENDING ? members : undefined;
}

/** The first slice has the members that the schema lists one by one. */
function* slicesOf(schema: Schema, all: unknown[]): Generator<[slice: unknown[], start: number]> {
  const { items = [], entries } = schema;
  const isListed = (member: unknown, index: number): boolean =>
    entries ? Object.hasOwn(entries, (member as [string])[0]) : index < items.length;
  const listed = all.filter(isListed);
  const others = all.filter((member, index) => !isListed(member, index));
  yield [[...listed, ...others.slice(0, MAX_PENDING)], 0];
  for (let start = MAX_PENDING; start < others.length; start += MAX_PENDING) {
    yield [others.slice(start, start + MAX_PENDING), listed.length + start];
  }
}

export async function runInSlices(
  schema: Schema,
  input: unknown,
  members: unknown[],
  budget: Budget,
  run: (container: Schema, dataset: Dataset) => MaybePromise<Dataset>,
): Promise<Dataset> {
  const kind = KINDS[schema.type]!;
  const restOnly = schema.rest ? schema.reference(kind === LIST ? [] : {}, schema.rest) : schema;
  const outputs: unknown[] = [];
  const issues: Issue[] = [];
  let typed = true;
  for (const [slice, start] of slicesOf(schema, members)) {
    const value = kind.join(slice as never[]);
    const part = await run(start ? restOnly : schema, { value });
    for (const issue of part.issues ?? []) {
      const step = issue.path![0]!;
      // The issues of one member share their first step.
      if (kind === LIST && step.input === value) step.key = (step.key as number) + start;
      step.input = input;
      issues.push(issue);
    }
    if (issues.length && budget.isSpent) return { value: input, typed: false, issues };
    outputs.push(...kind.split(part.value)!);
    typed &&= !!part.typed;
  }
  return { value: kind.join(outputs as never[]), typed, ...(issues.length && { issues }) };
}
