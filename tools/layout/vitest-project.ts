// The config of Nx's `test` target: the tests and type tests of one project's folder, and no others.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.ts';

const root = resolve(import.meta.dirname, '../..');
const folder = process.env.TENON_PROJECT;
if (!folder) throw new Error('Set TENON_PROJECT to a folder, or run: npx nx test PROJECT');

// Vitest fails on an error in any file that the tsconfig includes, so each project needs its own.
const tsconfig = join(root, '.cache/type-tests', folder, 'tsconfig.json');
const include = ['ts', 'tsx'].map((extension) => join(root, folder, `**/*.test-d.${extension}`));
mkdirSync(dirname(tsconfig), { recursive: true });
writeFileSync(
  tsconfig,
  JSON.stringify({ extends: join(root, 'tsconfig.type-tests.json'), include }),
);

export default defineConfig({
  ...base,
  root,
  test: {
    ...base.test,
    include: [`${folder}/**/*.test.{ts,tsx}`],
    // A thin adapter's tests are all in the conformance suite, which depends on it.
    passWithNoTests: true,
    typecheck: { enabled: true, include: [`${folder}/**/*.test-d.{ts,tsx}`], tsconfig },
  },
});
