import { beforeAll, describe, expect, inject, it } from 'vitest';
import { installFolder, run } from './folder';

const nest = (major) =>
  ['common', 'core', 'platform-express'].map((name) => `@nestjs/${name}@${major}`);
const react = (major) => [`react@${major}`, `react-dom@${major}`];

const peers = {
  oldest: [
    'typescript@5.0',
    'zod@3.22',
    'express@4',
    '@types/express@4',
    'fastify@4',
    'hono@4',
    'koa@2',
    'next@14',
    '@tanstack/react-query@4',
    ...nest(10),
    ...react(18),
  ],
  newest: [
    'typescript@6',
    'zod@4',
    'express@5',
    '@types/express@5',
    'fastify@5',
    'hono@5',
    'koa@3',
    'next@16',
    '@tanstack/react-query@5',
    ...nest(12),
    ...react(19),
  ],
};
const reply = { status: 201, body: { text: 'Hello, a/b!', times: [2] } };
const lastLine = (output) => output.trim().split('\n').at(-1);

describe.each(Object.entries(peers))('beside the %s supported majors', (age, packages) => {
  let folder;
  beforeAll(async () => {
    folder = await installFolder(
      inject('scratch'),
      inject('tarball'),
      'rxjs',
      '@types/node@20',
      'reflect-metadata',
      ...packages,
    );
  });

  it.each(['express', 'fastify', 'hono', 'koa', 'nest'])(
    'serves a request from %s',
    async (host) => {
      expect(JSON.parse(await run(folder, 'node', `${host}.mjs`))).toEqual(reply);
    },
  );

  it('serves a request from both routers of a built Next application', async () => {
    await run(folder, 'node_modules/.bin/next', 'build', 'next-app');
    for (const prefix of ['/api', '/app']) {
      expect(JSON.parse(lastLine(await run(folder, 'node', 'next.mjs', prefix)))).toEqual(reply);
    }
  });

  it('renders a query hook', async () => {
    expect(lastLine(await run(folder, 'node', 'react-query.mjs'))).toBe(reply.body.text);
  });

  it.each([
    ['bundler', 'esnext'],
    ['node16', 'node16'],
    ['node10', 'commonjs'],
  ])('compiles and emits declarations with %s resolution', async (resolution, module) => {
    const flags = `--strict --declaration --outDir out --target es2022 --esModuleInterop --skipLibCheck --types node --moduleResolution ${resolution} --module ${module}`;
    // TypeScript 6 deprecates `node10`.
    const allowances = age === 'newest' ? ['--ignoreDeprecations', '6.0'] : [];
    expect(
      await run(
        folder,
        'node_modules/.bin/tsc',
        'types.ts',
        'host-types.ts',
        ...flags.split(' '),
        ...allowances,
      ),
    ).toBe('');
  });
});
