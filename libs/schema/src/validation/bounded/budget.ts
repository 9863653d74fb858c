import { andThen, isPromise, type MaybePromise } from '../../maybe-promise';
import { issueKeys } from '../issue-keys';

/** Where a validator's own context carries the budget of the run. */
export const BUDGET = /* @__PURE__ */ Symbol('tenon.budget');

/** How often a run may enter a recursive union before it starts to remember the outcomes. */
const FREE_VISITS = { smallInput: 200, largeInput: 2 };
const LARGE_INPUT = 1000;
/** Text may be parsed into values on the way. */
const CHARACTERS_PER_VALUE = 8;
const PATH_CHARACTERS_PER_ISSUE = 1000;

export interface RawIssue {
  path?: readonly unknown[] | undefined;
}

/** A schema's output, or `undefined` where it failed. */
export type Outcome = { value: unknown } | undefined;

export const ignore = (): void => {};

/** A request chooses its own keys, and every issue below a long one repeats it. */
export function weightOf(issue: RawIssue): number {
  let characters = 0;
  for (const key of issueKeys(issue)) if (typeof key === 'string') characters += key.length;
  return 1 + Math.floor(characters / PATH_CHARACTERS_PER_ISSUE);
}

/** Whether an input has more than `LARGE_INPUT` values. It reads little more of it than that. */
export function isLarge(root: unknown): boolean {
  const values = [root];
  let count = 0;
  // The loop also visits what is added on the way.
  for (const value of values) {
    const members = typeof value === 'object' && value !== null ? Object.values(value) : [];
    count += typeof value === 'string' ? value.length / CHARACTERS_PER_VALUE : members.length;
    if (count > LARGE_INPUT) return true;
    for (const member of members) values.push(member);
  }
  return false;
}

/**
 * What one run of a validator has used up. Once it has found `maxIssues`, each array or object is
 * left at its first invalid member. That never changes a verdict: such a container is invalid
 * whatever else it holds, and one that is valid is still read to its end.
 */
export class Budget {
  /** The members of all containers whose asynchronous checks have yet to settle. */
  pending = 0;
  #spent = 0;
  #visits = 0;
  #charged: Set<object> | undefined;
  #memos: Map<object, Map<unknown, unknown>> | undefined;
  #isInputLarge: boolean | undefined;

  constructor(
    readonly maxIssues: number,
    private readonly input: unknown,
  ) {}

  get isInputLarge(): boolean {
    return (this.#isInputLarge ??= isLarge(this.input));
  }

  get isSpent(): boolean {
    return this.#spent >= this.maxIssues;
  }

  spend(issues: number): void {
    this.#spent += issues;
  }

  /** Counts each issue once, however many containers pass it up. */
  charge(issues: readonly object[]): void {
    if (this.isSpent) return;
    const charged = (this.#charged ??= new Set());
    const before = charged.size;
    for (let index = 0; index < issues.length && index < this.maxIssues; index++) {
      charged.add(issues[index]!);
    }
    this.spend(charged.size - before);
  }

  /** What this run keeps for one schema. */
  memoOf<T>(schema: object): Map<unknown, T> {
    const memos = (this.#memos ??= new Map());
    if (!memos.has(schema)) memos.set(schema, new Map());
    return memos.get(schema);
  }

  /** Counts a visit to a recursive union, and tells whether it should go through `once`. */
  shouldRemember(input: unknown): boolean {
    if (typeof input !== 'object' || input === null) return false;
    if (++this.#visits <= FREE_VISITS.largeInput) return false;
    return this.#visits > FREE_VISITS.smallInput || this.isInputLarge;
  }

  /**
   * Runs a schema on an object only once. Each option of a recursive union reads the same children,
   * which would otherwise double the work with every level of the input.
   */
  once<TResult>(
    schema: object,
    input: unknown,
    steps: {
      run(): MaybePromise<TResult>;
      outcomeOf(result: TResult): Outcome;
      replay(outcome: Outcome): TResult;
    },
  ): MaybePromise<TResult> {
    const outcomes = this.memoOf<MaybePromise<Outcome>>(schema);
    if (outcomes.has(input)) return andThen(outcomes.get(input), steps.replay);
    const result = steps.run();
    const outcome = andThen(result, steps.outcomeOf);
    // The caller hears of a rejection through `result`.
    if (isPromise(outcome)) outcome.catch(ignore);
    outcomes.set(input, outcome);
    return result;
  }
}
