import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { reactiveContracts } from 'tenon-rest/reactive/vite';
import { build, createLogger, createServer, type InlineConfig } from 'vite';
import { expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { createProject, repository, type Files } from '../../../../toolkit/src/test/project';
import { configOf, declare } from '../../../../reactive-tools/src/test/contracts';

const CARD = 'contracts/card.contract.ts';
const TYPES = 'generated/frontend/Card.ts';
const SLOW = 240_000;

const until = (check: () => unknown) => vi.waitFor(check, { timeout: 90_000, interval: 200 });

/** A project whose `tenon` command runs from the source. */
function viteProject(files: Files, root = '.') {
  const project = createProject({ [`${root}/index.html`]: '<p>Hello</p>', ...files }, ['tsx']);
  const manifest = JSON.parse(project.read('node_modules/tenon-rest/package.json'));
  project.write({
    'node_modules/tenon-rest/package.json': JSON.stringify({
      ...manifest,
      exports: { ...manifest.exports, './package.json': './package.json' },
      bin: { tenon: 'bin.js' },
    }),
    'node_modules/tenon-rest/bin.js': `import { register } from 'tsx/esm/api';
      register({ tsconfig: ${JSON.stringify(join(repository, 'tsconfig.json'))} });
      await import('./libs/cli/src/main.ts');`,
  });
  const log: string[] = [];
  const hear = (text: string) => void (text.startsWith('[tenon]') && log.push(text));
  const config: InlineConfig = {
    root: join(project.cwd, root),
    configFile: false,
    plugins: [reactiveContracts()],
    customLogger: { ...createLogger('silent'), info: hear, warn: hear, error: hear },
    server: { host: '127.0.0.1', port: 0 },
    optimizeDeps: { noDiscovery: true },
  };
  return { ...project, config, log };
}

async function serve(config: InlineConfig, watched: string) {
  const server = await (await createServer(config)).listen();
  onTestFinished(() => server.close());
  await until(() => expect(Object.values(server.watcher.getWatched()).flat()).toContain(watched));
  return server;
}

test(
  'a build compiles first, and fails on an error',
  async () => {
    const project = viteProject({
      [CARD]: declare('Card'),
      'index.html': '<script type="module" src="/main.ts"></script>',
      'main.ts': "import './generated/frontend/Card';",
    });
    await build(project.config);
    expect([TYPES, 'tenon.snapshot.json', 'dist/index.html'].map(project.has)).toEqual([
      true,
      true,
      true,
    ]);

    project.write({ 'tenon.config.ts': configOf('validation: { requireIntent: true }') });
    await expect(build(project.config)).rejects.toThrow('Card: has no intent');
    project.write({ 'other.ts': configOf('contract: 1') });
    const plugins = [reactiveContracts({ config: 'other.ts' })];
    await expect(build({ ...project.config, plugins })).rejects.toThrow('has no option "contract"');
  },
  SLOW,
);

test(
  'the dev server compiles on each change but not on its own output, and outlives an error',
  async () => {
    const project = viteProject({
      // The output lies among the contracts, where a new file is reason to compile.
      'tenon.config.ts': configOf("contracts: '**/*.contract.ts'"),
      [CARD]: `import { shape } from '../shape';\n${declare('Card', 'shape')}`,
      'shape.ts': "export const shape = { a: 'string' };",
    });
    const server = await serve(project.config, 'shape.ts');
    expect([TYPES, 'tenon.snapshot.json'].map(project.has)).toEqual([true, false]);

    project.write({ 'shape.ts': "export const shape = { a: 'strng' };" });
    await until(() => expect(project.log[1]).toContain('strng'));
    const url = server.resolvedUrls!.local[0]!;
    expect((await fetch(url)).status).toBe(200);
    const messages: any[] = [];
    const page = new WebSocket(url.replace('http', 'ws'), 'vite-hmr');
    onTestFinished(() => page.terminate());
    page.on('message', (data) => messages.push(JSON.parse(String(data))));
    await until(() =>
      expect(messages.find(({ type }) => type === 'error').err.message).toContain('strng'),
    );

    project.write({ 'shape.ts': "export const shape = { a: 'number' };" });
    await until(() => expect(messages.at(-1)).toMatchObject({ type: 'full-reload' }));
    expect(project.read(TYPES)).toContain('a: number');

    project.write({ 'contracts/new.contract.ts': declare('New') });
    await until(() => expect(project.log.at(-1)).toContain('New'));
    rmSync(join(project.cwd, CARD));
    await until(() => expect(project.log.at(-1)).toBe('[tenon] compiled New'));
    expect(project.has(TYPES)).toBe(false);
    // One write may reach the watcher as two events.
    expect(project.log.filter((text, at) => text !== project.log[at - 1])).toEqual([
      '[tenon] compiled Card',
      expect.stringContaining("unknown type 'strng'"),
      '[tenon] compiled Card',
      '[tenon] compiled Card, New',
      '[tenon] compiled New',
    ]);
  },
  SLOW,
);

test(
  'the dev server follows contracts outside its root',
  async () => {
    const project = viteProject(
      { 'tenon.config.ts': configOf(''), [CARD]: declare('Card') },
      'web',
    );
    await serve(project.config, 'card.contract.ts');
    // Nothing says when the watcher has taken up the folder, so the file is saved until it has.
    await until(() => {
      project.write({ 'contracts/new.contract.ts': declare('New') });
      expect(project.has('generated/frontend/New.ts')).toBe(true);
    });
  },
  SLOW,
);

test(
  'the dev server starts with no contracts, and picks up the first',
  async () => {
    const project = viteProject({});
    await serve(project.config, 'index.html');
    expect(project.log).toEqual([expect.stringContaining('no reactive contract')]);
    await until(() => {
      project.write({ [CARD]: declare('Card') });
      expect(project.has(TYPES)).toBe(true);
    });
  },
  SLOW,
);
