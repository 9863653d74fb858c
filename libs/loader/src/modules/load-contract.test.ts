import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createProject, type Files } from '../../../toolkit/src/test/project';
import { loadContract } from './load-contract';
import { loadModules } from './load-module';

const router = (path = "'/a'") => `{ get: { method: 'GET', path: ${path}, responses: {} } }`;
const importing = (specifier: string) =>
  `import { path } from '${specifier}'; export const contract = ${router('path')};`;
const PATH = "export const path = '/a';";

describe('loadContract', () => {
  test.each<[string, string, Files]>([
    ['a named export', 'c.ts', { 'c.ts': `export const contract = ${router()} as const` }],
    ['a default export', 'c.mjs', { 'c.mjs': `export default ${router()}` }],
    ['a chosen export', 'c.ts#api.v1', { 'c.ts': `export const api = { v1: ${router()} }` }],
    ['a lone route', 'c.ts#get', { 'c.ts': `export const { get } = ${router()}` }],
    ['a name with a #', 'c#/c#.ts', { 'c#/c#.ts': `export default ${router()}` }],
    ['module.exports', 'c.cjs', { 'c.cjs': `module.exports = ${router()}` }],
    ['export =', 'c.cts', { 'c.cts': `export = ${router()}` }],
    [
      'require',
      'c.js',
      { 'c.js': `exports.contract = ${router("require('./p').path")}`, 'p.ts': PATH },
    ],
    [
      'top-level await',
      'c.ts',
      { 'c.ts': `export default ${router("(await import('./p')).path")}`, 'p.ts': PATH },
    ],
    ['a .js specifier', 'c.ts', { 'c.ts': importing('./p.js'), 'p.ts': PATH, 'p.js': 'stale(' }],
    ['a folder', 'c.ts', { 'c.ts': importing('./p'), 'p/index.tsx': `${PATH} () => <b />` }],
    ['JSON', 'c.ts', { 'c.ts': importing('./p.json'), 'p.json': '{"path":"/a"}' }],
    ['a cycle', 'c.ts', { 'c.ts': importing('./p'), 'p.ts': `import './c'; ${PATH}` }],
    [
      'a style sheet',
      'c.ts',
      { 'c.ts': `import './a.css'; export default ${router()}`, 'a.css': 'a {}' },
    ],
    ['a shebang', 'c.ts', { 'c.ts': `#!/usr/bin/env node\nexport default ${router()}` }],
    ['UTF-16', 'c.ts', { 'c.ts': Buffer.from(`\uFEFFexport default ${router()}`, 'utf16le') }],
    [
      'enums and decorators',
      'c.ts',
      {
        'c.ts': `enum P { A = '/a' }; const d = () => {}; @d class X { constructor(private y: number) {} }; export default ${router('P.A')}`,
      },
    ],
    [
      'baseUrl',
      'c.ts',
      {
        'c.ts': importing('p'),
        'src/p.ts': PATH,
        'tsconfig.json': '{"compilerOptions":{"baseUrl":"src"}}',
      },
    ],
    [
      'package imports',
      'c.ts',
      { 'c.ts': importing('#p'), 'p.ts': PATH, 'package.json': '{"imports":{"#p":"./p.ts"}}' },
    ],
    [
      'inherited paths, from plain JavaScript',
      'app/c.mjs',
      {
        'app/c.mjs': importing('@lib/p.js'),
        'app/tsconfig.json': '\uFEFF{ // mine\n "extends": ["@absent/base", "../base"], }',
        'base.json':
          '{ /* all */ "compilerOptions": { "paths": { "*": ["x/*"], "@lib/*": ["no/*", "lib/*"] } } }',
        'lib/p.ts': PATH,
      },
    ],
    [
      'paths in a package and a referenced config',
      'c.ts',
      {
        'c.ts': importing('@/p'),
        'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
        'tsconfig.app.json': '{ "extends": "base" }',
        'node_modules/base/tsconfig.json':
          '{"compilerOptions":{"paths":{"@/*":["${configDir}/src/*"]}}}',
        'src/p.ts': PATH,
      },
    ],
  ])('reads %s', async (_, reference, files) => {
    const contract = await loadContract(reference, createProject(files, ['react']));
    expect(contract).toMatchObject({ get: { method: 'GET', path: '/a' } });
  });

  test.each<[Files, RegExp]>([
    [{}, /^c\.ts: no such file$/],
    [{ 'c.ts': '' }, /^c\.ts: has no export "contract" and no default export$/],
    [{ 'c.ts': `export const api = ${router()}` }, /; try c\.ts#api$/],
    [{ 'c.ts': 'export const contract = { a: 1 }' }, /its export "contract" is not a contract/],
    [{ 'c.ts': importing('./p'), 'p.ts': '\nconst = 1' }, /^c\.ts: Unexpected token.*\(p\.ts:2\)$/],
    [
      { 'c.ts': importing('./p'), 'p.ts': '\n\nthrow new Error("no\\nkey")' },
      /^c\.ts: no key \(p\.ts:3\)$/,
    ],
    [{ 'c.ts': importing('absent') }, /^c\.ts: cannot find "absent", which c\.ts imports/],
    [
      { 'c.ts': importing('p'), 'tsconfig.json': '{\n"a" 1}' },
      /tsconfig\.json: not valid JSON.* line 2/,
    ],
  ])('says what is wrong with %j', async (files, message) => {
    await expect(loadContract('c.ts', createProject(files))).rejects.toThrow(message);
  });

  test('loads afresh, and names the files that it read, linked packages included', async () => {
    const project = createProject({
      'c.mjs': `import 'zod'; ${importing('shared')}`,
      'shared/package.json': '{"main":"p.cjs"}',
      'shared/p.cjs': "exports.path = '/a'",
    });
    const { cwd } = project;
    symlinkSync(join(cwd, 'shared'), join(cwd, 'node_modules/shared'), 'junction');
    const files = new Set<string>();
    await loadContract('c.mjs', { cwd, files });
    expect([...files].map((file) => relative(cwd, file))).toEqual([
      'c.mjs',
      join('shared', 'p.cjs'),
    ]);

    project.write({ 'shared/p.cjs': "exports.path = '/b'" });
    expect(await loadContract('c.mjs', { cwd })).toMatchObject({ get: { path: '/b' } });
  });

  test('runs a file once for modules that are loaded together', async () => {
    const both = "export * from './p'";
    const project = createProject({ 'a.ts': both, 'b.ts': both, 'p.ts': 'export const one = {}' });
    const [a, b] = await loadModules(['a.ts', 'b.ts'], project);
    expect(a!.one).toEqual({});
    expect(a!.one).toBe(b!.one);
  });
});
