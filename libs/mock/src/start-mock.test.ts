import { expect, onTestFinished, test, vi } from 'vitest';
import { ToolError } from '@tenon/toolkit';
import { contractWith } from '../../loader/src/test/contracts';
import { createProject } from '../../toolkit/src/test/project';
import { startMock } from './start-mock';

const optionsFor = (cwd: string) => ({
  cwd,
  port: 0,
  seed: '0',
  jsonQuery: false,
  onRequest: vi.fn(),
  onReload: vi.fn(),
  onError: vi.fn(),
  onWarning: vi.fn(),
});

const soon = (check: () => void) => vi.waitFor(check, 30_000);

async function started() {
  const project = createProject({ 'contract.ts': contractWith('a') });
  const options = optionsFor(project.cwd);
  const mock = await startMock('contract.ts', options);
  onTestFinished(mock.close);
  return { project, options, mock };
}

test('serves a contract and reports each request, until it is closed', async () => {
  const { options, mock } = await started();
  expect(await (await fetch(`${mock.url}/a?b`)).json()).toEqual({ n: 1 });
  await soon(() =>
    expect(options.onRequest).toHaveBeenCalledWith({
      method: 'GET',
      url: '/a?b',
      status: 200,
      durationMs: expect.any(Number),
    }),
  );
  await mock.close();
  await expect(fetch(`${mock.url}/a`)).rejects.toThrow('fetch failed');
});

test('outlives a contract that does not load, and follows one that does', async () => {
  const { project, options, mock } = await started();
  project.write({ 'contract.ts': 'export const contract = 1;' });
  await soon(() =>
    expect(options.onError).toHaveBeenCalledWith(expect.stringContaining('is not a contract')),
  );
  expect([mock.routeCount, mock.docsUrl]).toEqual([1, `${mock.url}/docs`]);

  project.write({ 'contract.ts': contractWith('a', 'docs') });
  await soon(() => expect(options.onReload).toHaveBeenCalled());
  expect([mock.routeCount, mock.docsUrl]).toEqual([2, `${mock.url}/_tenon/docs`]);
});

test('throws a ToolError for a port that is in use', async () => {
  const { options, mock } = await started();
  const port = Number(new URL(mock.url).port);
  await expect(startMock('contract.ts', { ...options, port })).rejects.toThrow(ToolError);
});
