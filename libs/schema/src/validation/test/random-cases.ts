import fc from 'fast-check';
import type { Dialect } from './dialects';

const WRAPPERS = [
  'array',
  'nonEmptyArray',
  'record',
  'shortKeys',
  'optional',
  'caught',
  'refine',
  'refineLater',
  'transform',
  'preprocess',
  'lazy',
  'tree',
] as const;
const PAIRS = ['tuple', 'object', 'strict', 'withRest', 'union', 'both'] as const;

/** A schema, in no validator's words. */
export type Plan =
  ['string' | 'number'] | [(typeof WRAPPERS)[number], Plan] | [(typeof PAIRS)[number], Plan, Plan];

/** Counts the calls of the schema's refinements and transforms. */
export interface Calls {
  count: number;
}

function plans(depth: number): fc.Arbitrary<Plan> {
  const leaf = fc.constantFrom<Plan>(['string'], ['number']);
  if (!depth) return leaf;
  const inner = plans(depth - 1);
  const repeated = fc.tuple(fc.constantFrom('array' as const, 'record' as const), inner);
  const wrapper = fc.tuple(fc.constantFrom(...WRAPPERS), inner);
  const pair = fc.tuple(fc.constantFrom(...PAIRS), inner, inner);
  return fc.oneof(leaf, repeated, wrapper, wrapper, pair, pair);
}

/** An input that follows the plan but for some faults. The outermost lists are the long ones. */
function inputFor(plan: Plan, length: number, faults: number, random: () => number): unknown {
  const [kind, first, second] = plan as [Plan[0], Plan, Plan];
  const one = (inner: Plan, size = length): unknown => inputFor(inner, size, faults, random);
  const many = (inner: Plan): unknown[] =>
    Array.from({ length: length > 3 ? length : Math.floor(random() * 4) }, () => one(inner, 2));
  const keyed = (inner: Plan): object =>
    Object.fromEntries(many(inner).map((value, index) => [`k${index}`, value]));
  if (length <= 3 && random() < faults) return [null, 'odd', 1, [], {}][Math.floor(random() * 5)];
  switch (kind) {
    case 'string':
      return 'text';
    case 'number':
      return 2;
    case 'array':
    case 'nonEmptyArray':
      return many(first);
    case 'record':
    case 'shortKeys':
      return keyed(first);
    case 'tuple':
      return [one(first, 2), ...many(second)];
    case 'object':
    case 'strict':
    case 'both':
      return { a: one(first), b: one(second) };
    case 'withRest':
      return { ...keyed(second), a: one(first, 2) };
    case 'union':
      return one(random() < 0.3 ? first : second);
    case 'tree':
      return many(first).map((leaf) => (random() < 0.5 ? { leaf } : [{ leaf }, []]));
    default:
      return one(first);
  }
}

export const cases = (length: number): fc.Arbitrary<{ plan: Plan; input: unknown }> =>
  fc
    .tuple(plans(length > 3 ? 3 : 4), fc.constantFrom(0, 0, 0.0005, 0.1, 0.6), fc.nat())
    .map(([plan, faults, seed]) => {
      let state = (seed % 2147483646) + 1;
      const random = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
      return { plan, input: inputFor(plan, length, faults, random) };
    });

function usersChecks(calls: Calls) {
  const counted = (run: (value: any) => unknown) => (value: unknown) => {
    calls.count++;
    return run(value);
  };
  return {
    // It throws on the gaps that a container has if it was left early.
    isEven: counted((value) => {
      if (Array.isArray(value) && value.includes(undefined)) throw new Error('Unchecked input');
      return value !== 1 && value !== 'odd';
    }),
    isShort: counted((key) => key.length < 4),
    wrap: counted((value) => ({ wrapped: value })),
    same: counted((value) => value),
  };
}

export function buildSchema(d: Dialect, plan: Plan, calls: Calls): any {
  const [kind, ...parts] = plan;
  const [a, b] = parts.map((part) => buildSchema(d, part, calls));
  const { isEven, isShort, wrap, same } = usersChecks(calls);
  switch (kind) {
    case 'record':
      return d.record(d.string(), a);
    case 'shortKeys':
      return d.record(d.refine(d.string(), isShort), a);
    case 'refine':
      return d.refine(a, isEven);
    case 'refineLater':
      return d.refine(a, d.isAsync ? async (value) => isEven(value) : isEven);
    case 'transform':
      return d.transform(a, wrap);
    case 'preprocess':
      return d.preprocess(same, a);
    case 'lazy':
      return d.lazy(() => a);
    case 'tree': {
      const tree: any = d.lazy(() => d.union([d.object({ leaf: a }), d.array(tree)]));
      return tree;
    }
    case 'object':
    case 'strict':
      return d[kind]({ a, b });
    case 'withRest':
      return d.withRest({ a }, b);
    case 'union':
      return d.union([a, b]);
    case 'both':
      return d.both(d.strict({ a, b }), d.object({ b }));
    default:
      return d[kind](a, b);
  }
}

export function buildArkType(library: any, plan: Plan, calls: Calls): any {
  const { type, scope } = library;
  const [kind, ...parts] = plan;
  const [a, b] = parts.map((part) => buildArkType(library, part, calls));
  const { isEven, wrap, same } = usersChecks(calls);
  switch (kind) {
    case 'string':
    case 'number':
      return type(kind);
    case 'array':
      return a.array();
    case 'nonEmptyArray':
      return a.array().atLeastLength(1);
    case 'record':
    case 'shortKeys':
      return type({ '[string]': a });
    case 'refine':
      return a.narrow(isEven);
    case 'refineLater':
      return a.narrow((value: unknown, context: any) => isEven(value) || context.mustBe('even'));
    case 'transform':
      return a.pipe(wrap);
    case 'preprocess':
      return type('unknown').pipe(same, a);
    case 'tree':
      return scope({ a, node: { leaf: 'a' }, tree: '(node | tree)[]' }).export().tree;
    case 'tuple':
      return type([a, '...', b.array()]);
    case 'object':
    case 'both':
      return type({ a, b });
    case 'strict':
      return type({ '+': 'reject', a, b });
    case 'withRest':
      return type({ a, '[/^k/]': b, 'added?': 'number' });
    case 'union':
      return a.or(b);
    default:
      return a;
  }
}
