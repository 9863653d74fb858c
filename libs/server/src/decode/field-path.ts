import { isIndex, type Expectation } from '@tenon/schema';
import type { FieldPlan } from './field-plan';
import { tooDeep } from './json';

/** Splits `a[b][0]` into its steps. A key that is not of that form is one step. */
export function pathOf(key: string, { bracketedNames, limits, part }: FieldPlan): string[] {
  if (!key.endsWith(']')) return [key];
  const name = bracketedNames.find((name) => key === name || key.startsWith(`${name}[`));
  const open = name?.length ?? key.indexOf('[');
  if (open <= 0 || open === key.length) return [key];

  const path = [key.slice(0, open)];
  for (let start = open + 1; start < key.length;) {
    if (path.length > limits.depth) throw tooDeep(part, limits.depth);
    const close = key.indexOf('][', start);
    const end = close < 0 ? key.length - 1 : close;
    path.push(key.slice(start, end));
    start = end + 2;
  }
  return path;
}

/** What any of the schema's options takes one step further in. */
export function stepInto(expected: Expectation | undefined, step: string): Expectation | undefined {
  if (!expected) return undefined;
  const { lists, objects, registry } = expected;
  if (!lists.length && !objects.length) return expected.unknown ? expected : undefined;
  const members = objects.map((object) => object.member(step));
  const isItem = step === '' || isIndex(step);
  for (const list of lists) {
    // With no index, the key belongs to the one object that the list is made of.
    members.push(isItem ? list.member(Number(step)) : list.member(0)?.object?.member(step));
  }
  return registry.either(members.filter((member) => member !== undefined));
}

/** What the schema takes for the field with this key. */
export const expectedAt = (key: string, plan: FieldPlan): Expectation | undefined =>
  pathOf(key, plan).reduce(stepInto, plan.expected);
