import { defineConfig } from 'vitest/config';

// These install from the registry, so they are slow, and run one at a time.
export default defineConfig({
  root: import.meta.dirname,
  test: {
    globalSetup: './pack.ts',
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
