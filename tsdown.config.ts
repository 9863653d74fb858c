import { defineConfig } from 'tsdown';
import { entries } from './tools/entries.ts';

export default defineConfig({
  entry: [...Object.values(entries), 'libs/cli/src/main.ts'],
  root: 'libs',
  format: ['esm', 'cjs'],
  target: 'es2022',
  platform: 'neutral',
  tsconfig: 'tsconfig.build.json',
  // One output file per source file: an entry loads only what it imports, and bundlers drop the rest.
  unbundle: true,
  fixedExtension: true,
  dts: true,
  deps: { neverBundle: [/^(?!tenon-rest($|\/)|@tenon\/)[@\w]/] },
  logLevel: 'warn',
  checks: { pluginTimings: false },
});
