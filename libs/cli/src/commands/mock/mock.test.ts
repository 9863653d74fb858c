import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { createProject, type Files } from '../../../../toolkit/src/test/project';
import { runTenon, startTenon } from '../../test/run-tenon';

const version = (value: number) =>
  `import { z } from 'zod'; export const Version = z.literal(${value});`;
const contract = (more = '') => `
import { initContract, withHeaders } from 'tenon-rest';
import { z } from 'zod';
import { Version } from './schemas/version';
const c = initContract();
export const contract = c.router({
  version: { method: 'GET', path: '/api/version', responses: { 200: withHeaders(Version, { 'x-total': z.int() }), 404: z.literal('gone') } },
  create: { method: 'POST', path: '/api/posts', body: z.object({ title: z.string() }), responses: { 201: z.null(), 400: z.object({ code: z.int() }) } },
  typed: { method: 'GET', path: '/api/typed', responses: { 200: c.type<string>() } },
  ${more}
});`;

const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 40_000, interval: 50 });

async function startMock(files: Files = {}, argv: string[] = []) {
  const project = createProject({
    'contract.ts': contract(),
    'schemas/version.ts': version(1),
    ...files,
  });
  const running = startTenon(['mock', 'contract.ts', '--port', '0', ...argv], project);
  const url = await eventually(
    () => /at (http:\/\/127\.0\.0\.1:\d+) /.exec(running.printed.stdout)![1],
  );
  const read = async (path: string) => (await fetch(url + path)).json();
  const serves = (value: number) =>
    eventually(async () => expect(await read('/api/version')).toBe(value));
  return { ...running, project, url, read, serves };
}

describe('tenon mock', () => {
  it('serves the first of two routes that only their path keys tell apart, and passes verify', async () => {
    const twin = (name: string) =>
      `${name}: { method: 'GET', path: '/act', metadata: { openApiPath: '/act#${name}' }, responses: { 200: z.literal('${name}') } },`;
    const mock = await startMock({ 'contract.ts': contract(twin('list') + twin('get')) });
    expect(await mock.read('/act')).toBe('list');
    expect(mock.printed.stderr).toContain('"get" is left out');
    const verified = await runTenon(
      ['verify', 'contract.ts', '--url', mock.url, '--only', 'list'],
      mock.project,
    );
    expect(verified.code).toBe(0);
  });

  it('answers, validates, logs and stops', async () => {
    const { url, read, printed, stop } = await startMock();
    expect(await read('/api/version')).toBe(1);
    const preferred = await fetch(`${url}/api/version`, { headers: { prefer: 'code=404' } });
    expect([preferred.status, await preferred.json()]).toEqual([404, 'gone']);
    const invalid = await fetch(`${url}/api/posts`, {
      method: 'POST',
      body: '{}',
      headers: { 'content-type': 'application/json' },
    });
    expect([invalid.status, await invalid.json()]).toEqual([400, { code: 400 }]);
    await eventually(() =>
      expect(printed.stdout).toMatch(/POST \/api\/posts 400 \d+ ms body\.title/),
    );
    expect(printed.stdout).toMatch(/GET \/api\/version 200/);
    expect((await stop()).code).toBe(0);
    await expect(fetch(url)).rejects.toThrow();
  });

  it('allows any origin, on preflights and errors too', async () => {
    const { url } = await startMock();
    const origin = 'http://localhost:5173';
    const preflight = await fetch(`${url}/api/posts`, {
      method: 'OPTIONS',
      headers: {
        origin,
        'access-control-request-method': 'POST',
        'access-control-request-headers': 'prefer',
      },
    });
    expect(preflight.status).toBe(204);
    expect(preflight.headers.get('access-control-allow-headers')).toBe('prefer');
    for (const path of ['/api/version', '/nowhere', '/api/typed']) {
      const { headers } = await fetch(url + path, { headers: { origin } });
      expect(headers.get('access-control-allow-origin')).toBe(origin);
      expect(headers.get('access-control-expose-headers')).toContain('x-total');
    }
  });

  it('serves offline docs and the document', async () => {
    const { url, read } = await startMock();
    const page = await (await fetch(`${url}/docs`)).text();
    expect(page.includes('SwaggerUIBundle') && !page.includes('<script src=')).toBe(true);
    expect(Object.keys((await read('/openapi.json')).paths)).toContain('/api/version');
  });

  it('moves its pages aside for the contract’s routes', async () => {
    const own = `page: { method: 'GET', path: '/:page', responses: { 200: z.literal('mine') } }`;
    const { url, read, printed } = await startMock({ 'contract.ts': contract(own) });
    expect([await read('/docs'), await read('/openapi.json')]).toEqual(['mine', 'mine']);
    expect(printed.stdout).toContain(`${url}/_tenon/docs`);
    expect(
      (await (await fetch(`${url}/_tenon/docs`)).text()).includes('"/_tenon/openapi.json"'),
    ).toBe(true);
    expect((await read('/_tenon/openapi.json')).openapi).toBe('3.1.0');
  });

  it('says what it cannot mock, and takes overrides', async () => {
    const files = { 'mocks.ts': 'export const overrides = {};' };
    const { url, read, project, printed } = await startMock(files, ['--overrides', 'mocks.ts']);
    expect((await fetch(`${url}/api/typed`)).status).toBe(501);
    expect(printed.stderr).toContain('Cannot mock typed (GET /api/typed)');
    project.write({
      'mocks.ts': `export default { typed: () => ({ status: 200, body: 'mine' }) };`,
    });
    await eventually(async () => expect(await read('/api/typed')).toBe('mine'));
  });

  it('reloads when an imported file is saved by rename, each time', async () => {
    const { project, serves } = await startMock();
    for (const value of [2, 3]) {
      project.write({ 'schemas/.saving': version(value) });
      renameSync(join(project.cwd, 'schemas/.saving'), join(project.cwd, 'schemas/version.ts'));
      await serves(value);
    }
  });

  it('keeps the last good contract until a fault is mended', async () => {
    const { project, read, printed, serves } = await startMock();
    project.write({ 'schemas/version.ts': 'export const = ;' });
    await eventually(() =>
      expect(printed.stderr).toContain('still serving the last good contract'),
    );
    project.write({ 'schemas/version.ts': `export * from '../new/version';` });
    await eventually(() => expect(printed.stderr).toContain('cannot find "../new/version"'));
    expect(await read('/api/version')).toBe(1);
    project.write({ 'new/version.ts': version(4) });
    await serves(4);
  });

  it('exits 2 for a port in use, or a contract that it cannot serve', async () => {
    const { url, project } = await startMock();
    expect(await runTenon(['mock', 'contract.ts', '-p', new URL(url).port], project)).toMatchObject(
      {
        code: 2,
        stderr: expect.stringContaining('it is in use'),
      },
    );
    project.write({
      'clash.ts': contract(`again: { method: 'GET', path: '/api/typed', responses: {} }`),
    });
    expect(await runTenon(['mock', 'clash.ts', '-p', '0'], project)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/clash\.ts: .*same method and path/),
    });
  });
});
