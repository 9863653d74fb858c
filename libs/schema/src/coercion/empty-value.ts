import type { Expectation, Layout } from './expectation';

/** Each call makes a new value, since a handler may change the one that it gets. */
type Maker = () => unknown;

const makers = /* @__PURE__ */ new WeakMap<Expectation, Maker | undefined>();

/**
 * What an absent value stands for. Text formats cannot write `[]`, `{}` or `{ tags: [] }`, so
 * where one of those is required, that is what was meant.
 */
export const emptyValue = (expected: Expectation): unknown => makerOf(expected)?.();

/** Whether a text format may have nothing for this value. */
export const canBeLeftOut = (expected: Expectation): boolean =>
  expected.optional || makerOf(expected) !== undefined;

function makerOf(expected: Expectation): Maker | undefined {
  if (expected.optional) return undefined;
  if (!makers.has(expected)) {
    // An object that requires itself has no empty form.
    makers.set(expected, undefined);
    const layout = [...expected.lists, ...expected.objects].find(({ required }) =>
      [...required.values()].every(makerOf),
    );
    if (layout) makers.set(expected, () => emptyContainer(layout, expected.lists.includes(layout)));
  }
  return makers.get(expected);
}

function emptyContainer({ required }: Layout, isList: boolean): unknown {
  const entries = [...required].map(([key, member]) => [key, emptyValue(member)] as const);
  const members = Object.fromEntries(entries);
  return isList ? Object.assign([], members) : members;
}
