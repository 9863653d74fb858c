import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { Command } from '../../libs/cli/src/command';
import { checkApi } from './check-api';

const FILES: Record<string, string> = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, lib: ['ES5'], types: [], target: 'ES2022', module: 'ESNext' },
  }),
  'node_modules/peer/index.d.ts': 'export interface Socket {} export interface Pipe {}',
  'core/index.ts': `export { connect, Link, DEFAULTS } from './connect';`,
  'core/options.ts': `
    import type { Socket as Channel } from 'peer';
    interface Retry { times: number }
    export interface Options { url: string; retry?: Retry; channel?: Channel }
    export const defaults = (): Options => ({ url: '' });
    declare module 'peer' { interface Pipe { label?: string } }`,
  'core/defaults.ts': `
    import { defaults } from './options';
    /** Inferred, so that its declaration names a file. */
    export const DEFAULTS = defaults();`,
  'core/connect.ts': `
    import type { Options } from './options';
    export { DEFAULTS } from './defaults';
    /** Connects. */
    export function connect(url: string): Link;
    export function connect(options: Options, timeout?: number): Link;
    export function connect(..._args: unknown[]): Link { return new Link(); }
    /** A link. */
    export class Link {
      #count = 0;
      private secret = 1;
      close(): void {}
      open = true;
    }`,
  'extra/index.ts': `
    import type { Options as CoreOptions } from '../core/options';
    export { Link } from '../core/index';
    export * from 'peer';
    interface Options { port: number }
    /** Serves. */
    export const serve = (_options: Options, _core: CoreOptions): void => {};`,
};

const send: Command = {
  name: 'send',
  summary: '',
  arguments: { file: { description: '' } },
  options: { to: { type: 'string', short: 't', choices: ['a', 'b'], description: '' } },
  run: () => 0,
};

const root = mkdtempSync(join(tmpdir(), 'tenon-api-'));
const sources = { pkg: join(root, 'core/index.ts'), 'pkg/extra': join(root, 'extra/index.ts') };
const api = {
  folder: join(root, 'api'),
  tsconfig: join(root, 'tsconfig.json'),
  sources,
  commands: { send },
};

type Edit = [from: string, to: string];

/** Writes the package with the edits made, and checks it. */
function check(edits: Edit[], { write = false, files = FILES, ...changes }: any = {}) {
  for (const [from] of edits) expect(Object.values(files).join()).toContain(from);
  for (const [path, text] of Object.entries<string>(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(
      join(root, path),
      edits.reduce((edited, [from, to]) => edited.replaceAll(from, to), text),
    );
  }
  return checkApi({ ...api, ...changes }, { write });
}

async function expectFailure(outcome: ReturnType<typeof check>, breaks: boolean, text: string) {
  const { passed, report } = await outcome;
  expect(report).toContain(text);
  expect(report.includes('may break programs'), report).toBe(breaks);
  if (!breaks) expect(report).toContain('run `npm run api`');
  expect(passed).toBe(false);
}

beforeAll(() => check([], { write: true }));
afterAll(() => rmSync(root, { recursive: true }));

it('lists each declaration once, and tells two types of one name apart', () => {
  expect(readFileSync(join(api.folder, 'extra.txt'), 'utf8').split(/\n+/)).toEqual([
    '// Listed with other entries, exported or not, or taken from peers.',
    "import { Options as Options_2 } from 'pkg';",
    "export * from 'peer';",
    "export { Link } from 'pkg';",
    'export const serve: (_options: Options, _core: Options_2) => void;',
    '// Not exported, but part of the signatures above.',
    'interface Options {',
    '  port: number;',
    '}',
    '',
  ]);
});

describe('passes', () => {
  it.each<[string, ...Edit[]]>([
    ['the same source'],
    [
      'a new comment',
      ['/** Connects. */', '/** Opens a link. */'],
      ['{ times', '{ /** N. */ times'],
    ],
    ['other private members', ['#count = 0;', ''], ['secret = 1', 'other = ""']],
    ['an internal member', ['open = true;', 'open = true;\n/** @internal */\nmodel = 1;']],
    ['reordered members', ['url: string; retry?: Retry;', 'retry?: Retry; url: string;']],
    ['another local name for an import', ['Channel', 'Wire']],
    ['another body', ['return new Link();', 'throw new Error();']],
  ])('%s', async (_, ...edits) => {
    expect(await check(edits)).toEqual({ passed: true, report: '' });
  });

  it('a moved file', async () => {
    const { 'core/options.ts': moved, ...rest } = FILES;
    const files = { ...rest, 'core/deep/settings.ts': moved };
    const outcome = await check([["/options'", "/deep/settings'"]], { files });
    expect(outcome).toEqual({ passed: true, report: '' });
  });
});

it.each<[string, Edit, string]>([
  ['a removed name', ['connect, Link,', 'Link,'], 'pkg: connect was removed'],
  [
    'a removed re-export',
    ["export { Link } from '../core/index';", ''],
    'pkg/extra: Link was removed',
  ],
  [
    "a peer's names removed",
    ["export * from 'peer';", ''],
    "pkg/extra: export * from 'peer'; was removed",
  ],
  ['a class left as a type', ['connect, Link,', 'connect, type Link,'], 'pkg: Link has changed'],
  [
    'a removed overload',
    ['export function connect(url: string): Link;', ''],
    '- export function connect(url: string)',
  ],
  ['a removed parameter', [', timeout?: number', ''], 'pkg: connect has changed'],
  ['a parameter now required', ['timeout?:', 'timeout:'], 'pkg: connect has changed'],
  [
    'a parameter put before another',
    ['timeout?:', 'name?: string, timeout?:'],
    'pkg: connect has changed',
  ],
  ['a removed method', ['close(): void {}', ''], '-   close(): void;'],
  ['a method made private', ['close()', 'private close()'], 'pkg: Link has changed'],
  [
    'a private constructor',
    ['open = true;', 'open = true; private constructor() {}'],
    'pkg: Link has changed',
  ],
  ['a changed inferred type', ['open = true', 'open = 1'], '+   open: number;'],
  [
    'a removed option',
    ['retry?: Retry;', ''],
    'pkg: Options, used by connect, DEFAULTS, has changed',
  ],
  [
    'a new required option',
    ['port: number', 'port: number; host: string'],
    'pkg/extra: Options, used by serve, has changed',
  ],
  [
    'a change two types deep',
    ['times: number', 'times: string'],
    'pkg: Retry, used by connect, DEFAULTS, has changed',
  ],
  ["another of a peer's types", ['Socket as', 'Pipe as'], '+   channel?: Pipe;'],
  ['a changed augmentation', ['label?: string', ''], "pkg: 'peer' has changed"],
])('fails on %s, as a break', (_, edit, text) => expectFailure(check([edit]), true, text));

it.each<[string, Edit, string]>([
  [
    'a new name',
    ['/** Serves. */', '/** New. */ export type Id = string; /** Serves. */'],
    'pkg/extra: Id is new',
  ],
  ['a new option', ['times: number', 'times: number; delay?: number'], '+   delay?: number;'],
  [
    'a new last parameter',
    ['timeout?: number', 'timeout?: number, name?: string'],
    'pkg: connect has changed',
  ],
  ['a renamed parameter', ['timeout?:', 'timeoutMs?:'], 'pkg: connect has changed'],
  [
    'a new overload',
    ['(url: string): Link;', '(url: string): Link; export function connect(): Link;'],
    '+ export function connect(): Link;',
  ],
  ['a new method', ['close(): void {}', 'close(): void {} abort(): void {}'], '+   abort(): void;'],
])('fails on %s, as an addition', (_, edit, text) => expectFailure(check([edit]), false, text));

it('fails on a removed entry', () =>
  expectFailure(
    check([], { sources: { pkg: sources.pkg } }),
    true,
    'extra.txt: its entry was removed',
  ));

it('fails on an export with no TSDoc, even when writing', async () => {
  expect(await check([['/** Serves. */', '// Serves.']], { write: true })).toEqual({
    passed: false,
    report: 'These exports need a TSDoc line:\n  pkg/extra: serve',
  });
});

it('names a file that does not parse', () =>
  expect(check([['{ times: number }', '{ times: ']])).rejects.toThrow('core/options.ts'));

it('passes once a change is recorded', async () => {
  const changes = { folder: join(root, 'recorded') };
  await check([], { ...changes, write: true });
  const smaller = { ...changes, sources: { pkg: sources.pkg } };
  const edits: Edit[] = [['connect, Link,', 'Link,']];
  const { report } = await check(edits, { ...smaller, write: true });
  expect(report).toContain('pkg: connect was removed');
  expect(await check(edits, smaller)).toEqual({ passed: true, report: '' });
});

describe('the command', () => {
  const to = send.options.to!;
  const flag = { type: 'boolean', description: '' } as const;
  const withOptions = (options: Command['options']) => ({ send: { ...send, options } });

  it.each<[string, boolean, Record<string, Command>, string]>([
    ['a removed subcommand', true, {}, '"send" no longer holds'],
    ['a removed flag', true, withOptions({}), '"send --to takes a choice" no longer holds'],
    ['a removed short flag', true, withOptions({ to: { ...to, short: undefined } }), 'is also -t'],
    ['a removed choice', true, withOptions({ to: { ...to, choices: ['a'] } }), 'takes b'],
    [
      'a new required flag',
      true,
      withOptions({ to, all: { ...flag, required: true } }),
      '--all is required',
    ],
    ['a new bound', true, withOptions({ to: { ...to, max: 9 } }), 'is at most 9'],
    ['a removed argument', true, { send: { ...send, arguments: {} } }, 'argument 1 is FILE'],
    ['a new flag', false, withOptions({ to, all: flag }), 'tenon: "send --all is a switch" is new'],
    ['a new subcommand', false, { send, post: send }, '"post argument 1 is required" is new'],
    [
      'an argument now optional',
      false,
      { send: { ...send, arguments: { file: { description: '', optional: true } } } },
      'is required" no longer',
    ],
  ])('fails on %s (a break: %s)', (_, breaks, commands, text) =>
    expectFailure(check([], { commands }), breaks, text),
  );
});
