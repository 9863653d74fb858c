// These read dist/, so build first.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, type Metafile } from 'esbuild';
import { expect, test } from 'vitest';

const root = resolve(import.meta.dirname, '..');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const entryFiles = (condition: 'import' | 'require'): string[] =>
  Object.values<any>(manifest.exports).flatMap((entry) => entry[condition]?.default ?? []);

const bundle = (entryPoints: string[], format: 'esm' | 'cjs') =>
  build({
    absWorkingDir: root,
    entryPoints,
    format,
    platform: 'node',
    bundle: true,
    // The repository's `paths` would lead to the source, which a user does not have.
    tsconfigRaw: {},
    external: [...Object.keys(manifest.peerDependencies), 'tenon-rest', '@tenon/*'],
    outdir: 'unwritten',
    write: false,
    metafile: true,
    logLevel: 'silent',
  });

/** The files and packages that load with a file, and not on demand. */
function loadedWith(file: string, { inputs }: Metafile): string[] {
  const loaded = new Set([file]);
  for (const path of loaded) {
    for (const next of inputs[path]?.imports ?? []) {
      if (next.kind !== 'dynamic-import') loaded.add(next.path);
    }
  }
  return [...loaded];
}

const librariesOf = (paths: string[]): string[] =>
  [
    ...new Set(
      paths.filter((path) => !path.startsWith('node:')).map((path) => path.split('/')[1]!),
    ),
  ].sort();

test.each([
  ['import', 'esm'],
  ['import', 'cjs'],
  ['require', 'esm'],
  ['require', 'cjs'],
] as const)(
  'esbuild bundles each entry for %s as %s, with no warning',
  async (condition, format) => {
    const { warnings, metafile } = await bundle(entryFiles(condition), format);
    expect(warnings.map(({ location, text }) => `${location?.file}: ${text}`)).toEqual([]);

    // Where a library names another, the build has put a relative path.
    const imported = Object.values(metafile.inputs).flatMap(({ imports }) => imports);
    expect(imported.filter(({ path }) => /^(tenon-rest|@tenon\/)/.test(path))).toEqual([]);
  },
);

test('the command loads a tool only when it is called', async () => {
  const { metafile } = await bundle([manifest.bin.tenon], 'esm');
  expect(librariesOf(loadedWith(manifest.bin.tenon, metafile))).toEqual(['cli', 'toolkit']);
  const init = loadedWith('dist/cli/src/commands/init/index.mjs', metafile);
  expect(librariesOf(init)).toEqual(['cli', 'init', 'toolkit']);
});
