// These read dist/, so build first.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, describe, expect, it } from 'vitest';
import {
  expressProgram,
  implementProgram,
  schemasProgram,
  TENON,
  TS_REST,
} from '../bench/types/programs';
import { Project } from '../bench/types/project';

const project = new Project();
afterAll(() => project.remove());

it('bundles initContract and initClient to 4 KB, with no validator', async () => {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: "export { initClient, initContract } from 'tenon-rest';",
      resolveDir: project.folder,
    },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  expect(gzipSync(outputFiles[0]!.contents, { level: 9 }).length).toBeLessThanOrEqual(4096);
  const outside = Object.keys(metafile.inputs).filter(
    (file) => !/tenon-rest\/dist\/(core|schema)\//.test(file),
  );
  expect(outside).toEqual(['<stdin>']);
});

describe('types', { timeout: 600_000 }, () => {
  it("cost at most a fifth of ts-rest's for 500 routes, beyond the schemas", async () => {
    const cost = async (name: string, source: string) => {
      const { errors, instantiations } = await project.compile(name, source);
      expect(errors).toEqual([]);
      return instantiations;
    };
    const schemas = await cost('schemas', schemasProgram(500));
    const budget = ((await cost('ts-rest', expressProgram(500, TS_REST))) - schemas) / 5;
    expect((await cost('express', expressProgram(500, TENON))) - schemas).toBeLessThanOrEqual(
      budget,
    );
    expect((await cost('implement', implementProgram(500))) - schemas).toBeLessThanOrEqual(budget);
  });

  const EMIT = { declaration: true, emitDeclarationOnly: true };

  it.each([
    ['router', expressProgram(500, TENON)],
    ['implemented', implementProgram(500)],
  ])('are exported for 500 routes with no annotation: %s', async (name, source) => {
    expect((await project.compile(name, source, EMIT)).errors).toEqual([]);
  });

  it('are exported for every feature, by the names of the public entries', async () => {
    const source = readFileSync(join(import.meta.dirname, 'test/every-feature.ts'), 'utf8');
    expect((await project.compile('features', source, EMIT)).errors).toEqual([]);
    expect(readFileSync(join(project.folder, 'features.d.ts'), 'utf8')).not.toContain('dist/');
  });

  it('give one short error on the line of a wrong call or handler', async () => {
    const lines = `import { initClient, initContract } from 'tenon-rest';
      import { initServer } from 'tenon-rest/express';
      import { implement } from 'tenon-rest/server';
      import { z } from 'zod';
      const Post = z.object({ title: z.string() });
      const add = { method: 'POST', path: '/:id', body: Post, responses: { 201: Post } } as const;
      const contract = initContract().router({ posts: { add } }, { pathPrefix: '/api' });
      const client = initClient(contract, { baseUrl: '' });
      client.posts.add({
        params: { id: '1' },
        body: { title: 1 }, // wrong
      });
      client.posts.add({ body: { title: '' } }); // wrong
      initServer().router(contract, {
        posts: {
          add: async () => ({ status: 201, body: { title: 1 } }), // wrong
        },
      });
      implement(contract).router({
        posts: {
          add: async () => ({ status: 201, body: { title: 1 } }), // wrong
        },
      });`.split('\n');
    const { errors } = await project.compile('wrong', lines.join('\n'));
    const wrongLines = lines.flatMap((line, index) => (line.endsWith('// wrong') ? index + 1 : []));
    expect(errors.map((error) => Number(/\((\d+),/.exec(error)?.[1]))).toEqual(wrongLines);
    for (const error of errors) {
      expect(error.length, error).toBeLessThan(1600);
      expect(error).toMatch(/'number' is not assignable to type 'string'|'params' is missing/);
    }
  });
});
