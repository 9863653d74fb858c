import { Refusal } from '../refusal';
import { FieldNode } from './field-node';
import { pathOf, stepInto } from './field-path';
import type { FieldPlan } from './field-plan';
import { leadsToPrototype } from './json';
import { define, StructureBuilder } from './structure-builder';

/** Each bracket costs far more memory than its bytes, so there is a limit on all of them together. */
const LEVELS_PER_FIELD = 10;

/** Gathers the fields of one query or form into the structure that their keys describe. */
export class FieldTree {
  readonly #result: Record<string, unknown> = {};
  /** The keys that have brackets or come twice. All others go straight into the result. */
  #nodes: Map<string, FieldNode> | undefined;
  #fields = 0;
  #levels = 0;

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
    const node = this.#reach(key);
    if (!node) return;
    node.isList = true;
    for (const item of items) node.values.push(item);
  }

  build(): Record<string, unknown> {
    if (!this.#nodes) return this.#result;
    const { plan } = this;
    return new StructureBuilder(plan, this.#fields).buildInto(
      this.#result,
      this.#nodes,
      plan.expected,
    );
  }

  #reach(key: string): FieldNode | undefined {
    const path = pathOf(key, this.plan);
    if (path.some((step, index) => leadsToPrototype(step, path[index - 1]))) return undefined;
    let node = this.#nodeFor(path[0]!);
    // Only `[]` needs the schema here: in a record it is the empty key.
    let expected = path.includes('') ? this.plan.expected : undefined;
    for (let index = 1; index < path.length; index++) {
      const step = path[index]!;
      if (!node.members?.has(step)) this.#countLevel();
      expected &&= stepInto(expected, path[index - 1]!);
      if (step !== '' || expected?.object?.member('')) node = node.member(step);
      else if (index === path.length - 1) node.isList = true;
      else node = node.openItem(path[index + 1]!, path[index + 2] === '');
    }
    return node;
  }

  #countLevel(): void {
    const { part, limits } = this.plan;
    const limit = limits.depth + LEVELS_PER_FIELD * limits.fields;
    if (++this.#levels > limit) {
      throw new Refusal(400, part, `The request ${part} has more than ${limit} nested keys`);
    }
  }

  #nodeFor(name: string): FieldNode {
    this.#nodes ??= new Map();
    let node = this.#nodes.get(name);
    if (node) return node;
    this.#nodes.set(name, (node = new FieldNode()));
    if (Object.hasOwn(this.#result, name)) node.values.push(this.#result[name]);
    // The key takes its place now, so that the result keeps the order of the request.
    else define(this.#result, name, undefined);
    return node;
  }
}
