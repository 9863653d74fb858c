import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';

const ROOT = resolve(import.meta.dirname, '../../..');

// These start the compiler.
vi.setConfig({ testTimeout: 300_000 });

/** A project that can resolve only the built package and `installed`, as under pnpm. */
function project(installed: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), 'tenon-query-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ['package.json', 'dist']) {
    cpSync(join(ROOT, name), join(folder, 'node_modules/tenon-rest', name), { recursive: true });
  }
  for (const [name, source] of Object.entries(installed)) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', source), link, 'junction');
  }
  const node = (...args: string[]) => {
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
    return stdout + stderr;
  };
  const compile = (file: string, source: string, ...flags: string[]) => {
    writeFileSync(join(folder, file), `${CONTRACT}\n${source}`);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    return node(
      tsc,
      '--noEmit',
      '--strict',
      '--skipDefaultLibCheck',
      '--module',
      'nodenext',
      ...flags,
      file,
    );
  };
  return { node, compile };
}

const CONTRACT = `import { initContract } from 'tenon-rest';
const c = initContract();
const contract = c.router({ get: { method: 'GET', path: '/', responses: { 200: c.type<number>() } } });`;

const QUERIES = `import { initQueries } from 'tenon-rest/query';
const { get } = initQueries(contract, { baseUrl: '' });`;

test.each(['mjs', 'cjs'])(
  "in %s, the provider is marked 'use client' and the entry is not",
  (format) => {
    const read = (name: string) =>
      readFileSync(join(ROOT, `dist/react-query/src/${name}.${format}`), 'utf8');
    expect(read('v5/provider')).toMatch(/^"use client";/);
    expect(read('v5') + read('v5/init-tsr-react-query')).not.toContain('use client');
  },
);

test('/query runs and compiles with no TanStack package at all', () => {
  const { node, compile } = project({});
  const key = "require('tenon-rest/query').initQueries({}, {}).queryKey()[0]";
  expect(node('-p', key)).toBe('tenon\n');
  expect(compile('app.mts', QUERIES) + compile('app.cts', QUERIES)).toBe('');
});

test.each(['@tanstack/vue-query', '@tanstack/react-query'])(
  'keys are tagged with %s alone',
  (name) => {
    const source = `${QUERIES}
    import { QueryClient, skipToken, useQuery } from '${name}';
    const body: number | undefined = new QueryClient().getQueryData(get.queryKey())?.body;
    useQuery(get.queryOptions(skipToken));
    // @ts-expect-error
    new QueryClient().getQueryData(get.queryKey())?.body.length;`;
    expect(project({ [name]: name }).compile('app.mts', source, '--skipLibCheck')).toBe('');
  },
);

test('the positional hooks have the types of TanStack Query 4 when that is installed', () => {
  const source = `import { initQueryClient } from 'tenon-rest/react-query';
    const { get } = initQueryClient(contract, { baseUrl: '' });
    get.useQuery(['a'], {}, { cacheTime: 1, onSuccess: (data) => data.body.toFixed() });
    const first: number | undefined = get.useInfiniteQuery(['a'], () => ({})).data?.pages[0]?.body;
    // @ts-expect-error
    get.useQuery(['a'], {}, { gcTime: 1 });`;
  expect(
    project({ '@tanstack/react-query': 'react-query4' }).compile(
      'app.mts',
      source,
      '--skipLibCheck',
    ),
  ).toBe('');
});
