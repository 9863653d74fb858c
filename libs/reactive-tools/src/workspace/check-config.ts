import { LAYERS } from '@tenon/reactive';
import { isPlainObject } from '@tenon/schema';
import { didYouMean, ToolError } from '@tenon/toolkit';
import type { TenonConfig } from './define-config';

type Rule = [expected: string, passes: (value: unknown) => boolean];

type Rules<T> = { [K in keyof T]-?: Rule | Rules<NonNullable<T[K]>> };

const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const recordOf = (what: string, passes: Rule[1]): Rule => [
  `an object of ${what}`,
  (value) => isPlainObject(value) && Object.values(value).every(passes),
];

const PATH: Rule = ['a path', isText];
const GLOBS: Rule = ['a glob or a list of globs', (value) => [value].flat().every(isText)];
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const COUNT: Rule = ['a whole number above 0', (value) => Number.isInteger(value) && +value! > 0];

const RULES: Rules<TenonConfig> = {
  contracts: GLOBS,
  output: {
    frontend: PATH,
    backend: PATH,
    runtime: PATH,
    snapshot: PATH,
    importExtension: ["'', '.js' or '.ts'", (value) => ['', '.js', '.ts'].includes(value as '')],
  },
  validation: { strictLatency: FLAG, requireIntent: FLAG, maxComplexity: COUNT },
  measure: {
    // Empty, as an unset variable is in CI, it means no server.
    url: ['a URL', (value) => typeof value === 'string'],
    headers: recordOf('strings', (value) => value === undefined || typeof value === 'string'),
    params: recordOf("each contract's params", isPlainObject),
    samples: COUNT,
  },
  savedData: GLOBS,
  optimization: {
    bundleSplitting: FLAG,
    treeShaking: FLAG,
    precompute: [
      'a list of layers',
      (value) => Array.isArray(value) && value.every((layer) => LAYERS.includes(layer)),
    ],
  },
  integrations: { prisma: PATH, graphql: PATH },
};

/** Refuses a config with a mistake in it, since a misspelt check would silently be off. */
export function checkConfig(config: unknown, label: string): asserts config is TenonConfig {
  function check(value: unknown, rules: object, path: string[]): void {
    const fail = (cause: string): never => {
      throw new ToolError(`${label}: ${path.join('.') || 'the default export'} ${cause}`);
    };
    if (Array.isArray(rules)) return rules[1](value) || fail(`must be ${rules[0]}`);
    if (!isPlainObject(value)) return fail('must be an object');
    const known = new Map(Object.entries(rules));
    for (const [key, member] of Object.entries(value)) {
      if (!known.has(key)) fail(`has no option "${key}"${didYouMean(key, [...known.keys()])}`);
      if (member !== undefined) check(member, known.get(key), [...path, key]);
    }
  }
  check(config, RULES, []);
}

/** The options that are accepted and change nothing, each with the reason. */
export function optionsWithoutEffect({
  optimization = {},
  integrations = {},
}: TenonConfig): string[] {
  const { bundleSplitting, treeShaking, precompute = ['edge'] } = optimization;
  return [
    bundleSplitting === false &&
      'optimization.bundleSplitting has no effect: each contract always has files of its own',
    treeShaking === false &&
      'optimization.treeShaking has no effect: undeclared fields never leave the server',
    !precompute.includes('edge') &&
      'optimization.precompute has no effect: a field is derived on its preferredLayer',
    ...Object.entries(integrations).map(
      ([name, path]) => path && `integrations.${name} has no effect: nothing is generated from it`,
    ),
  ].filter((text): text is string => !!text);
}
