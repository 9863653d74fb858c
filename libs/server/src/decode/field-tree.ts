import { canBeLeftOut, isIndex, type Expectation } from '@tenon/core';
import { Refusal } from '../refusal';
import { pathOf, stepInto } from './field-path';
import type { FieldPlan } from './field-plan';
import { leadsToPrototype } from './json';

/** The gaps that any input may leave in its arrays, and those that each of its fields adds. */
const FREE_GAPS = 1000;
const GAPS_PER_FIELD = 10;

/** All that was sent under one key. Whether it is an array or an object is settled last. */
class Branch {
  /** What came as `a=x` or `a[]=x`. */
  values: unknown[] = [];
  /** What came as `a[key]=x`. */
  members: Map<string, Branch> | undefined;
  isList = false;

  member(key: string): Branch {
    let member = (this.members ??= new Map()).get(key) as Branch | undefined;
    if (!member) this.members.set(key, (member = new Branch()));
    return member;
  }

  /** The item that `a[][key]=x` goes into: the last one, until a key comes again. */
  openItem(key: string, keyAppends: boolean): Branch {
    this.isList = true;
    const last = this.values.at(-1);
    if (last instanceof Branch && (keyAppends || !last.members?.has(key))) return last;
    const item = new Branch();
    this.values.push(item);
    return item;
  }
}

/** Gathers the fields of one query or form into the structure that their keys describe. */
export class FieldTree {
  readonly #result: Record<string, unknown> = {};
  /** The keys that have brackets or come twice. All others go straight into the result. */
  #branches: Map<string, Branch> | undefined;
  #fields = 0;
  #gaps = 0;

  constructor(private readonly plan: FieldPlan) {}

  /** Counts fields towards the limit. Adding them does so by itself. */
  count(fields: number): void {
    const { part, limits } = this.plan;
    if ((this.#fields += fields) > limits.fields) {
      throw new Refusal(400, part, `The request ${part} has more than ${limits.fields} fields`);
    }
  }

  add(key: string, value: unknown): void {
    this.count(1);
    if (!key.endsWith(']') && !(key in this.#result)) this.#result[key] = value;
    else this.#reach(key)?.values.push(value);
  }

  /** Adds items, which are an array however few they are. */
  addAll(key: string, items: unknown[]): void {
    this.count(items.length);
    const branch = this.#reach(key);
    if (!branch) return;
    branch.isList = true;
    for (const item of items) branch.values.push(item);
  }

  build(): Record<string, unknown> {
    if (!this.#branches) return this.#result;
    for (const [name, branch] of this.#branches) {
      define(this.#result, name, this.#settle(branch, this.plan.expected?.object?.member(name)));
    }
    return this.#result;
  }

  #reach(key: string): Branch | undefined {
    const path = pathOf(key, this.plan);
    if (path.some((step, index) => leadsToPrototype(step, path[index - 1]))) return undefined;
    let branch = this.#branchFor(path[0]!);
    for (let index = 1; index < path.length; index++) {
      const step = path[index]!;
      if (step !== '') branch = branch.member(step);
      else if (index === path.length - 1) branch.isList = true;
      else branch = branch.openItem(path[index + 1]!, path[index + 2] === '');
    }
    return branch;
  }

  #branchFor(name: string): Branch {
    let branch = (this.#branches ??= new Map()).get(name) as Branch | undefined;
    if (branch) return branch;
    this.#branches.set(name, (branch = new Branch()));
    if (Object.hasOwn(this.#result, name)) branch.values.push(this.#result[name]);
    else define(this.#result, name, undefined);
    return branch;
  }

  #settle({ values, members, isList }: Branch, expected: Expectation | undefined): unknown {
    if (!members && !isList && values.length === 1) return values[0];
    const items = values.map((value) =>
      value instanceof Branch ? this.#settle(value, stepInto(expected, '')) : value,
    );
    if (!members) return items;
    const asksForObject = expected?.object && !expected.list;
    if (!asksForObject && [...members.keys()].every(isIndex)) {
      return this.#settleList(members, expected).concat(items);
    }
    const object: Record<string, unknown> = {};
    for (const [key, member] of members) {
      define(object, key, this.#settle(member, stepInto(expected, key)));
    }
    return items.length ? [...items, object] : object;
  }

  #settleList(members: Map<string, Branch>, expected: Expectation | undefined): unknown[] {
    const { part, limits } = this.plan;
    const layout = expected?.list;
    const keepsGaps =
      layout && (layout.declared.size || (layout.rest && canBeLeftOut(layout.rest)));
    const indexed = [...members].map(([key, member]) => ({ index: Number(key), member }));
    const items: unknown[] = [];
    for (const { index, member } of indexed.sort((a, b) => a.index - b.index)) {
      if (index > limits.fields) {
        throw new Refusal(
          400,
          part,
          `The request ${part} has an array index above ${limits.fields}`,
        );
      }
      if (keepsGaps) this.#leaveGaps(items, index);
      items.push(this.#settle(member, layout?.member(index)));
    }
    return items;
  }

  #leaveGaps(items: unknown[], index: number): void {
    const { part } = this.plan;
    this.#gaps += index - items.length;
    if (this.#gaps > FREE_GAPS + GAPS_PER_FIELD * this.#fields) {
      throw new Refusal(400, part, `The request ${part} skips too many array indexes`);
    }
    while (items.length < index) items.push(undefined);
  }
}

/** Assignment would throw for a key such as `toString` where `Object.prototype` is frozen. */
function define(object: Record<string, unknown>, key: string, value: unknown): void {
  if (!(key in Object.prototype)) object[key] = value;
  else {
    const data = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, data);
  }
}
