import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { installFolder, root, run } from './folder';

const [scratch, tarball] = [inject('scratch'), inject('tarball')];
const bin = (name) => join(root, 'node_modules/.bin', name);
const reply = { status: 201, body: { text: 'Hello, a/b!', times: ['2'] } };

describe('the tarball', () => {
  it('passes publint', async () => {
    expect(await run(root, bin('publint'), 'run', tarball, '--strict')).toContain('All good');
  });

  it('has the right types under every module resolution', async () => {
    expect(await run(root, bin('attw'), tarball, '--format', 'ascii')).toContain(
      'No problems found',
    );
  });
});

describe('installed alone', () => {
  let folder;
  beforeAll(async () => {
    folder = await installFolder(scratch, tarball);
  });

  it.each(['node.mjs', 'node.cjs', 'mixed-formats.mjs'])(
    'serves a request from %s',
    async (program) => {
      expect(JSON.parse(await run(folder, 'node', program))).toEqual(reply);
    },
  );

  it('is under 10 MB with its dependencies', () => {
    const files = readdirSync(join(folder, 'node_modules'), {
      recursive: true,
      withFileTypes: true,
    }).filter((file) => file.isFile());
    const bytes = files.reduce(
      (sum, file) => sum + statSync(join(file.parentPath, file.name)).size,
      0,
    );
    console.log(`Installed size: ${(bytes / 1e6).toFixed(1)} MB`);
    expect(bytes).toBeLessThan(10e6);
  });

  it('loads each entry with no peer but its own', async () => {
    const react = expect.toSatisfy((names) =>
      names.every((name) => /^(react|@tanstack\/react-query)$/.test(name)),
    );
    expect(JSON.parse(await run(folder, 'node', 'load-entries.cjs'))).toEqual({
      './nest': ['@nestjs/common'],
      './serverless/azure': ['@azure/functions'],
      './react-query': react,
      './react-query/v5': react,
      './react-query/tanstack': react,
      './reactive/react': react,
      './otel': ['@opentelemetry/api'],
      './ws': ['ws'],
      './msw': ['msw'],
    });
  });

  it('has a command that runs', async () => {
    expect(await run(folder, 'node_modules/.bin/tenon', '--help')).toContain('openapi');
  });
});

it('installs from a git URL, at the last commit', async () => {
  const folder = await installFolder(scratch, `git+${pathToFileURL(root)}`);
  expect(JSON.parse(await run(folder, 'node', 'node.mjs'))).toEqual(reply);
});
