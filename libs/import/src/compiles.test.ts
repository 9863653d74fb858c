import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createProject } from '../../toolkit/src/test/project';
import { hostileDocuments } from './test/hostile';
import { documentOf, echoing, imported, ref, typeErrors } from './test/imported';
import { AWKWARD, COMPONENTS, PLAIN } from './test/samples';

it('writes contracts that compile strictly', { timeout: 180_000 }, () => {
  const everything = echoing({ anyOf: Object.keys(COMPONENTS).map(ref) }, COMPONENTS);
  const hostile = fc
    .sample(hostileDocuments, { seed: 7, numRuns: 25 })
    .map(({ document }) => document);
  const sources = [PLAIN, AWKWARD, documentOf({}), everything, ...hostile].map(
    (one) => imported(one).source,
  );
  sources.push(imported(everything, { keepsExtras: false }).source);
  const files = Object.fromEntries(sources.map((source, index) => [`${index}.ts`, source]));
  const { cwd } = createProject({
    ...files,
    'wrong.ts': "import type { Tree } from './3';\nexport const tree: Tree = { kids: [1] };",
  });
  const errors = typeErrors([...Object.keys(files), 'wrong.ts'].map((file) => join(cwd, file)));
  expect(errors).toEqual([expect.stringContaining('wrong.ts')]);
});
