import './environment';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterEach } from 'vitest';
import { patiently } from '../../../query/src/test/notes';

type Stack<TEntry> = {
  React: typeof import('react');
  dom: typeof import('@testing-library/react');
  tanstack: typeof import('@tanstack/react-query');
  entry: TEntry;
};

const TANSTACK = { '4': 'react-query4', '5.0': 'react-query5-old', '5': '@tanstack/react-query' };

/**
 * An entry with React, Testing Library and TanStack Query at the given versions. They are bundled,
 * since only an alias makes them find each other. A name that a version lacks fails the bundle.
 */
export async function loadStack<TEntry>(entry: string, react: string, tanstack: string) {
  const folder = mkdtempSync(join(tmpdir(), 'tenon-stack-'));
  const outfile = join(folder, 'stack.cjs');
  await build({
    stdin: {
      contents: `export * as React from 'react';
        export * as dom from '@testing-library/react';
        export * as tanstack from 'tenon-rest/react-query/tanstack';
        export * as entry from '${entry}';`,
      resolveDir: import.meta.dirname,
    },
    alias: {
      '@tanstack/react-query': TANSTACK[tanstack as keyof typeof TANSTACK],
      ...(react === '18' && { react: 'react18', 'react-dom': 'react-dom18' }),
    },
    bundle: true,
    platform: 'node',
    logLevel: 'error',
    outfile,
  });
  const stack: Stack<TEntry> = createRequire(import.meta.url)(outfile);
  rmSync(folder, { recursive: true });
  stack.dom.configure({ asyncUtilTimeout: patiently.timeout });
  afterEach(() => stack.dom.cleanup());
  return stack;
}
