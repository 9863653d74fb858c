// Writes the entries into package.json and tsconfig.json. With --check it only compares.
import { readFile, writeFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { entries, specifierOf } from './entries';

type Json = Record<string, unknown>;

const builtPath = (source: string): string =>
  source.replace(/^libs\//, './dist/').replace(/\.tsx?$/, '');

const mapEntries = (toPair: (subpath: string, source: string) => [string, unknown]): Json =>
  Object.fromEntries(Object.entries(entries).map(([subpath, source]) => toPair(subpath, source)));

function updateManifest(manifest: Json): void {
  manifest.exports = {
    ...mapEntries((subpath, source) => {
      const built = builtPath(source);
      return [
        subpath,
        {
          import: { types: `${built}.d.mts`, default: `${built}.mjs` },
          require: { types: `${built}.d.cts`, default: `${built}.cjs` },
        },
      ];
    }),
    './package.json': './package.json',
    // Before 5.5, TypeScript names an inferred type by its file, and not by the entry that exports it.
    // These lead to declarations alone, so no code can be imported through them.
    './dist/*.mjs': './dist/*.d.mts',
    './dist/*.cjs': './dist/*.d.cts',
  };
  // `moduleResolution: node10` ignores `exports`.
  const { '': _root, ...subpaths } = mapEntries((subpath, source) => [
    subpath.slice(2),
    [`${builtPath(source)}.d.cts`],
  ]);
  manifest.typesVersions = { '*': subpaths };
}

function updateTsconfig(tsconfig: Json): void {
  (tsconfig.compilerOptions as Json).paths = {
    '@tenon/*': ['./libs/*/src/internal.ts'],
    ...mapEntries((subpath, source) => [specifierOf(subpath), [`./${source}`]]),
  };
}

for (const [file, update] of [
  ['package.json', updateManifest],
  ['tsconfig.json', updateTsconfig],
] as const) {
  const json = JSON.parse(await readFile(file, 'utf8')) as Json;
  const before = JSON.stringify(json);
  update(json);
  if (JSON.stringify(json) === before) continue;
  if (process.argv.includes('--check')) {
    console.error(`${file} disagrees with tools/entries.ts. Run: npm run sync`);
    process.exitCode = 1;
  } else {
    const options = { ...(await resolveConfig(file)), filepath: file };
    await writeFile(file, await format(JSON.stringify(json, null, 2), options));
  }
}
