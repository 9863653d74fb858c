import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { planDateRevival } from '../coercion';
import { someShape } from './shape-queries';
import { input, zodVersions } from './test/libraries';

const libraries: [string, any][] = [...zodVersions, ['Valibot', v]];
const isReadWhole = (schema: unknown) => !someShape(input(schema), ({ kind }) => kind === 'opaque');
const range = (length: number) => Array.from({ length }, (_, index) => index);

describe.each(libraries)('with %s', (_name, { array, date, lazy, object, optional }) => {
  it.each([
    ['are built at once', (build: () => unknown) => build()],
    ['are lazy too', (build: () => unknown) => lazy(build)],
  ])('reads 40 models that %s, and refer to each other through one helper', (_how, define) => {
    const refer = (index: number) => lazy(() => optional(models[index % 40]));
    const models: unknown[] = range(40).map((index) =>
      define(() => object({ at: date(), next: refer(index + 1), other: refer(index * 7) })),
    );
    expect(isReadWhole(models[0])).toBe(true);
    const chain = (at: unknown) => range(45).reduce<object>((next) => ({ at, next }), { at });
    expect(planDateRevival(input(models[0]))!(chain('1970-01-01'))).toEqual(chain(new Date(0)));
  });

  it('sets no limit on lazy schemas that were there from the start', () => {
    const leaf = object({ at: date() });
    const fields = range(1500).map((index) => [index, lazy(() => array(leaf))]);
    const model = object(Object.fromEntries(fields));
    expect(isReadWhole(lazy(() => optional(model)))).toBe(true);
  });

  it('reads a factory that comes to an end', () => {
    const level = (left: number): unknown =>
      left ? object({ next: lazy(() => level(left - 1)) }) : date();
    expect(isReadWhole(level(40))).toBe(true);
  });

  it.each([1, 3])('stops in a schema that makes %i more at each level', (width) => {
    let built = 0;
    const tree = (): unknown => {
      built++;
      return object(Object.fromEntries(range(width).map((key) => [key, lazy(() => tree())])));
    };
    expect(isReadWhole(tree())).toBe(false);
    expect(built).toBeLessThan(1100 * width);
  });
});
