import { build, type Plugin } from 'esbuild';
import { expect, it } from 'vitest';

/** Leaves out what is loaded only on demand. */
const withoutDynamicImports: Plugin = {
  name: 'without-dynamic-imports',
  setup: (bundler) =>
    bundler.onResolve({ filter: /./ }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : undefined,
    ),
};

/** The files that are loaded with an entry, in a runtime that has no Node modules. */
async function filesOf(entry: string) {
  const { metafile } = await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: [entry],
    external: ['react', '@tanstack/react-query'],
    plugins: [withoutDynamicImports],
    platform: 'browser',
    format: 'esm',
    bundle: true,
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  const { inputs } = Object.values(metafile.outputs)[0]!;
  return Object.keys(inputs).filter((file) => inputs[file]!.bytesInOutput);
}

it.each(['index.ts', 'react.ts'])(
  '%s brings a browser no server code, and none that reads validators',
  async (entry) => {
    const files = await filesOf(entry);
    expect(files).toContain('declare/contract.ts');
    expect(
      files.filter((file) => /server|serve\/|policies|cache\/|routes\/|structure\//.test(file)),
    ).toEqual([]);
  },
);

it('server.ts needs no Node module, and no package', async () => {
  const files = await filesOf('server.ts');
  expect(files).toContain('serve/negotiator.ts');
  expect(files.filter((file) => file.includes('node_modules'))).toEqual([]);
});
