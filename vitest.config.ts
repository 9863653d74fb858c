import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { entries, specifierOf } from './tools/entries.ts';

const fromRoot = (path: string): string => resolve(import.meta.dirname, path);

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@tenon\/([\w-]+)$/, replacement: fromRoot('libs/$1/src/internal.ts') },
      ...Object.entries(entries).map(([subpath, source]) => ({
        find: new RegExp(`^${specifierOf(subpath)}$`),
        replacement: fromRoot(source),
      })),
    ],
  },
  test: {
    include: ['{libs,apps,tools,test}/**/*.test.{ts,tsx}'],
    // These need a browser, Redis or the registry, and have commands of their own.
    exclude: ['**/node_modules/**', 'test/{browser,redis,package,soak}/**'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    typecheck: { include: ['libs/**/*.test-d.{ts,tsx}'], tsconfig: 'tsconfig.type-tests.json' },
  },
});
