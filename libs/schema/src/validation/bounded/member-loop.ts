import type { MaybePromise } from '../../maybe-promise';
import type { Budget } from './budget';

/** How many members may await their asynchronous checks at once. */
export const MAX_PENDING = 1000;

/** The schema of a container's items, values or keys, in its validator's own terms. */
export interface Member<TInput, TResult, TLoop = unknown> {
  run(input: TInput, loop: TLoop): MaybePromise<TResult>;
  /** The issues of a result that failed. */
  faultsOf(result: TResult, input: TInput): readonly object[] | undefined;
  /** A new result for a member that has not been looked at. It has no issue of its own. */
  skipped(): TResult;
}

interface Postponed<TInput, TResult> {
  member: Member<TInput, TResult>;
  input: TInput;
  result: TResult;
}

/**
 * Stands between a validator's loop over one array or object and the members that it runs. The loop
 * cannot be broken from here, so the members that need no look are answered without one.
 *
 * Validators start all asynchronous members together, before any can fail. Past `MAX_PENDING`, a
 * member is postponed: it gets a skipped result at once, which is filled in when its turn comes.
 */
export class MemberLoop<TInput, TResult extends object> {
  /** An issue that makes the container invalid. */
  fault: object | undefined;
  /** Settles once the results of all postponed members are final. */
  finished: Promise<void> | undefined;
  /** Every member so far was valid at once. */
  isCalm = true;
  #pending: Promise<TResult>[] | undefined;
  #postponed: Postponed<TInput, TResult>[] | undefined;

  constructor(readonly budget: Budget) {}

  /** Whether the members that are left can make no difference. */
  get isOver(): boolean {
    return this.fault !== undefined && this.budget.isSpent;
  }

  get mustPostpone(): boolean {
    return this.#postponed !== undefined || this.#isCrowded;
  }

  /** A container waits only for its own members, so no two can wait for each other. */
  get #isCrowded(): boolean {
    return this.#pending !== undefined && this.budget.pending >= MAX_PENDING;
  }

  /** For a validator that awaits its members' results in order before it reads them. */
  visit(member: Member<TInput, TResult>, input: TInput): MaybePromise<TResult> {
    if (this.isOver) return member.skipped();
    if (!this.mustPostpone) return this.start(member, input);
    const isFirst = !this.finished;
    const result = this.postpone(member, input);
    return isFirst ? this.finished!.then(() => result) : result;
  }

  /** Gives the member's own promise, since one more step would change the order of the issues. */
  start(member: Member<TInput, TResult>, input: TInput, into?: TResult): MaybePromise<TResult> {
    return this.observe(member, input, member.run(input, this), into);
  }

  observe(
    member: Member<TInput, TResult>,
    input: TInput,
    result: MaybePromise<TResult>,
    into?: TResult,
  ): MaybePromise<TResult> {
    if (result instanceof Promise) this.#watch(member, input, result, into);
    else this.#record(member, input, result, into);
    return result;
  }

  postpone(member: Member<TInput, TResult>, input: TInput): TResult {
    const result = member.skipped();
    const postponed = (this.#postponed ??= []);
    postponed.push({ member, input, result });
    this.finished ??= this.#runPostponed(postponed.values());
    return result;
  }

  fail(issues: readonly object[]): void {
    this.isCalm = false;
    this.fault ??= issues[0];
    this.budget.charge(issues);
  }

  #record(member: Member<TInput, TResult>, input: TInput, result: TResult, into?: TResult): void {
    const issues = member.faultsOf(result, input);
    if (issues) this.fail(issues);
    if (into) Object.assign(into, result);
  }

  #watch(
    member: Member<TInput, TResult>,
    input: TInput,
    promise: Promise<TResult>,
    into?: TResult,
  ): void {
    this.isCalm = false;
    (this.#pending ??= []).push(promise);
    this.budget.pending++;
    promise.then(
      (result) => {
        this.budget.pending--;
        this.#record(member, input, result, into);
      },
      () => this.budget.pending--,
    );
  }

  /** Calls `startNext` until it gives `false`, with pauses for the members that it starts. */
  async runInBatches(startNext: () => boolean): Promise<void> {
    do {
      if (this.#isCrowded) await this.#settle();
    } while (!this.isOver && startNext());
    await this.#settle();
  }

  /** The loop is crowded, so this starts with a pause, in which the validator's own loop ends. */
  #runPostponed(postponed: Iterator<Postponed<TInput, TResult>, undefined>): Promise<void> {
    return this.runInBatches(() => {
      const next = postponed.next().value;
      if (next) void this.start(next.member, next.input, next.result);
      return next !== undefined;
    });
  }

  #settle(): Promise<unknown> {
    const pending = this.#pending ?? [];
    this.#pending = undefined;
    return Promise.all(pending);
  }
}
