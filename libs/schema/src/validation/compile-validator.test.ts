import { isDeepStrictEqual } from 'node:util';
import * as arktype3 from 'arktype';
import * as arktype2 from 'arktype2';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mayBeAsync } from '../structure/may-be-async';
import { compileValidator } from './compile-validator';
import { issueKeys } from './issue-keys';
import { DIALECTS } from './test/dialects';
import { buildArkType, buildSchema, cases, type Calls } from './test/random-cases';
import { toValidated, validateAsync } from './validate';

const summary = (issue: any): string => `${issueKeys(issue).join('.')}: ${issue.message}`;
/** How many issues there are, with those inside the issues of unions. */
const countOf = (issues: any[] = []): number =>
  issues.reduce((sum, issue) => {
    const inner = issue.unionErrors?.flatMap((error: any) => error.issues) ?? issue.errors?.flat();
    return sum + 1 + countOf(inner ?? issue.issues);
  }, 0);

const builders: [string, (plan: any, calls: Calls) => any][] = [
  ...Object.entries(DIALECTS).map(([name, dialect]): [string, any] => [
    name,
    (plan: any, calls: Calls) => buildSchema(dialect, plan, calls),
  ]),
  ['ArkType 2', (plan, calls) => buildArkType(arktype2, plan, calls)],
  ['ArkType 3', (plan, calls) => buildArkType(arktype3, plan, calls)],
];

const runPlain = async (schema: any, input: unknown) =>
  mayBeAsync(schema) ? validateAsync(schema, input) : toValidated(schema, schema.safeParse(input));

describe.each(builders)('beside plain %s', (name, build) => {
  async function runBoth(plan: unknown, input: unknown) {
    const [plainCalls, calls] = [{ count: 0 }, { count: 0 }];
    let plain;
    try {
      plain = await runPlain(build(plan, plainCalls), structuredClone(input));
    } catch {
      // Such as an intersection whose outputs cannot be merged.
      fc.pre(false);
    }
    const bounded = await compileValidator(build(plan, calls))(structuredClone(input));
    expect(calls.count).toBeLessThanOrEqual(plainCalls.count);
    expect(!bounded.error).toBe(!plain!.error);
    // Zod 4 itself puts all asynchronous rest items of a tuple in the last place.
    const isGarbled = /4|Mini/.test(name) && /tuple.*(Later|transform|preprocess)/.test(`${plan}`);
    if (!plain!.error && !isGarbled) expect(isDeepStrictEqual(bounded, plain)).toBe(true);
    const issuesOf = ({ error }: any): any[] => Array.from(error?.issues ?? []);
    return { plain: issuesOf(plain), bounded: issuesOf(bounded) };
  }

  it('gives a small input the same output and issues', async () => {
    const property = fc.asyncProperty(cases(3), async ({ plan, input }) => {
      const { plain, bounded } = await runBoth(plan, input);
      expect(bounded.map(summary)).toEqual(plain.map(summary));
      expect(countOf(bounded)).toBe(countOf(plain));
    });
    await fc.assert(property, { seed: 13, numRuns: 200 });
  });

  it('gives a large input the same verdict and output', async () => {
    const property = fc.asyncProperty(cases(1300), async ({ plan, input }) => {
      await runBoth(plan, input);
    });
    await fc.assert(property, { seed: 13, numRuns: 25, endOnFailure: true });
  });
});
