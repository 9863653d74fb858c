import { defineConfig, type Rolldown, type UserConfig } from 'tsdown';
import { entries } from './tools/entries.ts';

/** Each TanStack package may be absent, and the bundler parts their imports from the directives that say so. */
const optionalTypeImports: Rolldown.Plugin = {
  name: 'optional-type-imports',
  generateBundle(_options, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type !== 'chunk' || !/tanstack-types\.d\.[cm]ts$/.test(file.fileName)) continue;
      file.code = file.code.replace(/^import /gm, '// @ts-ignore\n$&');
    }
  },
};

const shared: UserConfig = {
  root: 'libs',
  target: 'es2022',
  platform: 'neutral',
  tsconfig: 'tsconfig.build.json',
  // One output file per source file: an entry loads only what it imports, and bundlers drop the rest.
  unbundle: true,
  fixedExtension: true,
  dts: true,
  // As package.json promises. Otherwise a file that only passes exports on may be loaded, and all that it names.
  treeshake: { moduleSideEffects: (_id, isExternal) => isExternal },
  deps: { neverBundle: [/^(?!tenon-rest($|\/)|@tenon\/)[@\w]/] },
  // An output plugin, since the pass that writes `.d.cts` skips the others.
  outputOptions: { plugins: [optionalTypeImports] },
  logLevel: 'warn',
  // Vitest loads a cycle of imports that Node cannot, so the build refuses them.
  checks: { pluginTimings: false, circularDependency: true },
  inputOptions: {
    // An inlined constant leaves a bare import of its file, which bundlers warn of under `sideEffects: false`.
    optimization: { inlineConst: false },
    onLog(level, log, defaultHandler) {
      if (log.code !== 'CIRCULAR_DEPENDENCY') defaultHandler(level, log);
      else if (!log.message.includes('.d.ts')) throw new Error(log.message);
    },
  },
};

export default defineConfig([
  // The command, and the tools that only it imports, are needed as ESM alone.
  { ...shared, format: 'esm', entry: [...Object.values(entries), 'libs/cli/src/main.ts'] },
  { ...shared, format: 'cjs', entry: Object.values(entries) },
]);
