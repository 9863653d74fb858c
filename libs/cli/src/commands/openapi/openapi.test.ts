import { readdirSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { createProject } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';

const contractAt = (path: string) => `import { z } from 'zod';
  export default { get: { method: 'GET', path: '${path}', responses: { 200: z.enum(['no', '2020-01-01']).nullable() } } };`;

test.each([
  ['out/api.json', '3.1'],
  ['out/api.yaml', '3.0'],
])('writes, checks and rewrites %s as OpenAPI %s', async (file, version) => {
  const project = createProject({ 'c.ts': contractAt('/a') });
  const run = (...argv: string[]) =>
    runTenon(['openapi', 'c.ts', '-o', file, '--openapi', version, ...argv], project);
  expect((await run('--check')).code).toBe(1);
  expect((await run()).stdout).toBe(`Wrote ${file}\n`);
  const text = project.read(file);
  expect(await new Validator().validate(text)).toMatchObject({ valid: true });
  expect(JSON.parse((await run('--json')).stdout)).toEqual({
    version: 1,
    file,
    status: 'unchanged',
  });

  project.write({ [file]: text.replaceAll('\n', '\r\n') });
  expect((await run('--check')).code).toBe(0);
  project.write({ 'c.ts': contractAt('/b') });
  expect(await run('--check')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('paths > /b'),
  });
  expect((await run()).code).toBe(0);
  expect(project.read(file)).toBe(text.replace('/a', '/b'));
  expect(readdirSync(`${project.cwd}/out`)).toHaveLength(1);
});

test.each(['{"openapi":"3.1.0"}', 'not: [valid'])(
  'keeps a file that holds %s, unless forced',
  async (text) => {
    const project = createProject({ 'c.ts': contractAt('/a'), 'api.json': text });
    const argv = ['openapi', 'c.ts', '-o', 'api.json'];
    expect(await runTenon(argv, project)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(project.read('api.json')).toBe(text);
    expect((await runTenon([...argv, '--force'], project)).code).toBe(0);
    expect(project.read('api.json')).toContain('"/a"');
  },
);

test('lays options over the base document', async () => {
  const project = createProject({
    'c.ts': contractAt('/a'),
    'base.yaml': 'openapi: 3.0\ninfo: { title: Old, version: 2 }',
  });
  const { stdout } = await runTenon(
    ['openapi', 'c.ts', '--base', 'base.yaml', '--title', 'New', '--server', '/v1'],
    project,
  );
  expect(JSON.parse(stdout)).toMatchObject({
    openapi: '3.0.3',
    info: { title: 'New', version: '2' },
    servers: [{ url: '/v1' }],
  });
});

test("joins the base's paths to the contract's, after what the API is", async () => {
  const project = createProject({
    'c.ts': contractAt('/a'),
    'empty.yaml': 'paths: {}',
    'base.yaml': 'paths: { /a: { get: { summary: old }, put: {} }, /health: { get: {} } }',
  });
  const documentOn = async (base: string) =>
    JSON.parse((await runTenon(['openapi', 'c.ts', '--base', base], project)).stdout);
  const plain = await documentOn('empty.yaml');
  expect(Object.keys(plain)).toEqual(['openapi', 'info', 'x-generated-by', 'paths']);
  expect(plain.paths['/a'].get.operationId).toBe('get');
  expect((await documentOn('base.yaml')).paths).toEqual({
    '/a': { ...plain.paths['/a'], put: {} },
    '/health': { get: {} },
  });
});

test('warns of a version that YAML has read as a number', async () => {
  const project = createProject({ 'c.ts': contractAt('/a'), 'b.yaml': 'info: { version: 1.10 }' });
  const argv = ['openapi', 'c.ts', '--base', 'b.yaml'];
  expect((await runTenon(argv, project)).stderr).toContain('the number 1.1; put it in quotes');
  expect((await runTenon([...argv, '--api-version', '2'], project)).stderr).toBe('');
});

test.each([
  ["{ get: at('/a'), b: { get: at('/b') } }", 'get (GET /a) and b.get (GET /b) share'],
  [
    "{ a: at('/a', z.int().meta({ title: 'T' })), b: at('/b', z.string().meta({ title: 'T' })) }",
    'in the 200 response of b (GET /b)',
  ],
])('names the route at fault in %s', async (routes, message) => {
  const project = createProject({
    'c.ts': `import { z } from 'zod';
      const at = (path, body = null) => ({ method: 'GET', path, responses: { 200: body } });
      export default ${routes};`,
  });
  expect(await runTenon(['openapi', 'c.ts', '--operation-ids', 'key'], project)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});
