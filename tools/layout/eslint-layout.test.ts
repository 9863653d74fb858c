import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { describe, expect, test } from 'vitest';
import { createProject, repository, type Files } from '../../libs/toolkit/src/test/project';
import { layoutRules } from './eslint-layout.js';

const TAGS = {
  core: ['floor:2', 'runtime:any'],
  server: ['floor:3', 'runtime:any'],
  node: ['floor:4', 'adapter'],
  serverless: ['floor:4', 'adapter', 'runtime:any'],
  koa: ['floor:5', 'adapter', 'public-only'],
  testing: ['floor:5'],
  diff: ['floor:7', 'tool'],
  cli: ['floor:9'],
};

const paths = {
  '@tenon/*': ['./libs/*/src/internal.ts'],
  'tenon-rest': ['./libs/core/src/index.ts'],
  'tenon-rest/server': ['./libs/server/src/index.ts'],
  'tenon-rest/adapter': ['./libs/server/src/adapter.ts'],
  'tenon-rest/node': ['./libs/node/src/index.ts'],
  'tenon-rest/koa': ['./libs/koa/src/index.ts'],
};

/** What the rules say of the first file, in a small repository. */
async function lint(files: Files): Promise<string[]> {
  const projects = Object.entries(TAGS).map(([name, tags]) => [
    `libs/${name}/project.json`,
    JSON.stringify({ tags }),
  ]);
  const compilerOptions = { module: 'ESNext', moduleResolution: 'bundler', paths };
  const tsconfig = JSON.stringify({ compilerOptions });
  const { cwd } = createProject(
    { 'tsconfig.json': tsconfig, ...Object.fromEntries(projects), ...files },
    [],
  );
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [
      { files: ['**/*.ts'], languageOptions: { parser: tseslint.parser } },
      ...layoutRules(cwd, ['**/*.test.*']),
    ],
  });
  const [result] = await eslint.lintFiles(Object.keys(files)[0]!);
  return result!.messages.map(({ message }) => message);
}

const lintIn = (library: string, code: string) => lint({ [`libs/${library}/src/a.ts`]: code });

const IMPORT_FORMS = [
  "import { x } from '%';",
  "import type { X } from '%';",
  "import '%';",
  "export * from '%';",
  "export type { X } from '%';",
  "const load = () => import('%');",
  "type X = import('%').X;",
  "const x = require('%');",
];

describe('floors', () => {
  test.each([
    ['server', '@tenon/core'],
    ['testing', '@tenon/server'],
    ['testing', 'tenon-rest/node'],
    ['node', '@tenon/core'],
    ['node', 'tenon-rest/adapter'],
    ['node', 'tenon-rest/server'],
    ['node', 'node:http'],
    ['koa', 'tenon-rest'],
    ['koa', 'tenon-rest/node'],
    ['koa', 'koa'],
    ['koa', './b'],
    ['cli', 'node:tty'],
  ])('%s may import %s', async (library, specifier) => {
    expect(await lintIn(library, `import '${specifier}';`)).toEqual([]);
  });

  test.each([
    ['core', '@tenon/server', 'only from lower floors'],
    ['node', '@tenon/serverless', 'only from lower floors'],
    ['node', 'tenon-rest/node', 'only from lower floors'],
    ['node', 'tenon-rest/koa', 'only from lower floors'],
    ['node', '@tenon/server', 'through tenon-rest/adapter'],
    ['node', '@tenon/server/host', 'neither a library nor an entry'],
    ['node', 'tenon-rest/dist/server/src/host.mjs', 'neither a library nor an entry'],
    ['node', '../../server/src/host', 'stays inside its library'],
    ['node', '../../../tools/entries', 'stays inside its library'],
    ['koa', '@tenon/core', 'only public entries'],
    ['koa', '@tenon/node', 'only public entries'],
    ['server', 'zod', 'has no dependencies'],
    ['serverless', 'node:http', 'where there is no Node'],
    ['serverless', 'stream', 'where there is no Node'],
    ['diff', 'node:readline/promises', 'no terminal'],
  ])('%s may not import %s', async (library, specifier, reason) => {
    expect(await lintIn(library, `import '${specifier}';`)).toEqual([
      expect.stringContaining(reason),
    ]);
  });

  test.each(IMPORT_FORMS)('sees %s', async (form) => {
    expect(await lintIn('node', form.replace('%', '@tenon/server'))).toHaveLength(1);
  });

  test("a library that runs anywhere may use Node's types", async () => {
    expect(await lintIn('serverless', "import type { Server } from 'node:http';")).toEqual([]);
  });

  test('an example imports as a user does, and a test as it likes', async () => {
    const code = "import 'tenon-rest'; import '@tenon/core'; import '../libs/core/src/index';";
    expect(await lint({ 'apps/a.ts': code })).toHaveLength(2);
    expect(await lint({ 'libs/core/src/a.test.ts': "import '@tenon/server';" })).toEqual([]);
  });
});

test.each(['console.log(1);', 'process.exit(1);', 'const { stdout } = process;'])(
  'only the command may say %s',
  async (code) => {
    expect(await lintIn('diff', code)).toHaveLength(1);
    expect(await lintIn('cli', code)).toEqual([]);
  },
);

describe('cycles', () => {
  test.each(IMPORT_FORMS)('finds one that closes with %s', async (form) => {
    const files = {
      'a.ts': "import './b';",
      'b/index.ts': "import '../c.js';",
      'c.ts': form.replace('%', './a'),
    };
    expect(await lint(files)).toEqual([
      expect.stringMatching(/: a.ts → b.index.ts → c.ts → a.ts$/),
    ]);
  });

  test('finds one through the name of a library', async () => {
    const files = {
      'libs/core/src/index.ts': "import './a.test';",
      'libs/core/src/a.test.ts': "import 'tenon-rest';",
    };
    expect(await lint(files)).toEqual([expect.stringContaining('in a circle')]);
  });

  test('passes a file that is reached twice, and an import that is only text', async () => {
    const files = {
      'a.ts': "import './b'; import './c';",
      'b.ts': "import './c';",
      'c.ts': "// import './a';\nexport const sample = `import './a';`;",
    };
    expect(await lint(files)).toEqual([]);
  });
});

test("the repository's own configuration has the rules on", async () => {
  const eslint = new ESLint({ cwd: repository });
  const [result] = await eslint.lintText("import './internal'; import '@tenon/cli';", {
    filePath: 'libs/toolkit/src/tool-error.ts',
  });
  expect(new Set(result!.messages.map(({ ruleId }) => ruleId))).toEqual(
    new Set(['layout/floors', 'layout/no-cycles']),
  );
});
