import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('the contract brings a browser only itself, tenon-rest and zod', async () => {
  const { metafile } = await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: ['index.ts'],
    external: ['tenon-rest', 'zod'],
    platform: 'browser',
    bundle: true,
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs).filter((file) => file.includes('/'))).toEqual([]);
  const imports = Object.values(metafile.outputs).flatMap((output) => output.imports);
  expect(new Set(imports.map(({ path }) => path))).toEqual(new Set(['tenon-rest', 'zod']));
});
