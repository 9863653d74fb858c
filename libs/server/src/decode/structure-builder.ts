import { canBeLeftOut, isIndex, narrowByTags, type Expectation } from '@tenon/schema';
import { Refusal } from '../refusal';
import { FieldNode } from './field-node';
import { stepInto } from './field-path';
import type { FieldPlan } from './field-plan';

/** The gaps that any input may leave in its arrays, and those that each of its fields adds. */
const FREE_GAPS = 1000;
const GAPS_PER_FIELD = 10;

/** Turns the nodes of one query or form into values, arrays and objects, as the schema asks. */
export class StructureBuilder {
  #gapsLeft: number;

  constructor(
    private readonly plan: FieldPlan,
    fields: number,
  ) {
    this.#gapsLeft = FREE_GAPS + GAPS_PER_FIELD * fields;
  }

  build({ values, members, isList }: FieldNode, expected: Expectation | undefined): unknown {
    if (!members && !isList && values.length === 1) return values[0];
    const items = values.map((value) =>
      value instanceof FieldNode ? this.build(value, stepInto(expected, '')) : value,
    );
    if (!members) return items;
    if (this.#isList(members, expected)) return this.#list(members, expected).concat(items);
    const object = this.buildInto({}, members, expected);
    return items.length ? [...items, object] : object;
  }

  buildInto(
    object: Record<string, unknown>,
    members: Map<string, FieldNode>,
    expected: Expectation | undefined,
  ): Record<string, unknown> {
    const tagAt = (key: string): unknown => members.get(key)?.values[0] ?? object[key];
    const layout = expected && narrowByTags(expected, tagAt);
    for (const [key, member] of members) {
      const value = this.build(member, layout ? layout.member(key) : stepInto(expected, key));
      define(object, key, value);
    }
    return object;
  }

  #isList(members: Map<string, FieldNode>, expected: Expectation | undefined): boolean {
    if (expected?.object && !expected.list) return false;
    // Where an object will do too, a number that is too high for an index is a key.
    const highest = expected?.object ? this.plan.limits.fields : Infinity;
    for (const key of members.keys()) {
      if (key !== '' && !(isIndex(key) && Number(key) <= highest)) return false;
    }
    return true;
  }

  #list(members: Map<string, FieldNode>, expected: Expectation | undefined): unknown[] {
    const { fields } = this.plan.limits;
    const layout = expected?.list;
    const keepsGaps =
      layout && (layout.declared.size || (layout.rest && canBeLeftOut(layout.rest)));
    const indexed: [number, FieldNode][] = [];
    for (const [key, member] of members) if (key !== '') indexed.push([Number(key), member]);

    const items: unknown[] = [];
    for (const [index, member] of indexed.sort((a, b) => a[0] - b[0])) {
      if (index > fields) throw this.#refusal(`has an array index above ${fields}`);
      if (keepsGaps) this.#leaveGaps(items, index);
      items.push(this.build(member, layout?.member(index)));
    }
    // `a[]` was kept as a key while `a` could still have been a record.
    const appended = members.get('');
    return appended ? items.concat(this.build(appended, layout?.rest)) : items;
  }

  #leaveGaps(items: unknown[], index: number): void {
    this.#gapsLeft -= index - items.length;
    if (this.#gapsLeft < 0) throw this.#refusal('skips too many array indexes');
    while (items.length < index) items.push(undefined);
  }

  #refusal(fault: string): Refusal {
    return new Refusal(400, this.plan.part, `The request ${this.plan.part} ${fault}`);
  }
}

/** Assignment would throw for a key such as `toString` where `Object.prototype` is frozen. */
export function define(object: Record<string, unknown>, key: string, value: unknown): void {
  if (!(key in Object.prototype)) object[key] = value;
  else {
    const data = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(object, key, data);
  }
}
