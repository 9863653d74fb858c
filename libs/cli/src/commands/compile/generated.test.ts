import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { loadModule } from '@tenon/loader';
import { configOf, PROFILE } from '../../../../reactive-tools/src/test/contracts';
import { createProject, repository, type Project } from '../../../../toolkit/src/test/project';
import { runTenon } from '../../test/run-tenon';

const HOSTILE =
  '*/ throw 1; /* \' " ` ${x} \\ \n throw 2; \u2028 throw 3; // @ts-nocheck @internal';

const ODD = `import { contract, derive } from 'tenon-rest/reactive';
export default contract({
  name: 'odd-one',
  intent: ${JSON.stringify(HOSTILE)},
  shape: { ${JSON.stringify(HOSTILE)}: { '/etc/x': 'number', 0: derive(() => true) }, empty: {} },
});
export const named = contract({ name: 'Contract', shape: { a: 'Date[]' } });
`;

const CONFIG = configOf(`
  contracts: './contracts/**/*.contract.ts',
  output: { frontend: './generated/frontend', backend: './generated/backend', runtime: './generated/runtime' },
  validation: { strictLatency: true, requireIntent: false, maxComplexity: 10 },
  optimization: { bundleSplitting: true, treeShaking: true, precompute: ['edge'] },
  integrations: { prisma: './prisma/schema.prisma', graphql: './schema.graphql' },`);

async function compiled(): Promise<Project> {
  const project = createProject({
    'tenon.config.ts': CONFIG,
    'contracts/profile.contract.ts': PROFILE,
    "contracts/it's here/odd.contract.ts": ODD,
  });
  expect(await runTenon(['compile'], project)).toMatchObject({ code: 0 });
  return project;
}

const generatedFiles = ({ cwd }: Project) =>
  (readdirSync(join(cwd, 'generated'), { recursive: true }) as string[])
    .filter((file) => file.endsWith('.ts'))
    .map((file) => `generated/${file}`)
    .sort();

test('the output compiles strictly, and its types are those that the contracts imply', async () => {
  const project = await compiled();
  project.write({
    'use.ts': `import type { ContractData } from 'tenon-rest/reactive';
      import { reactiveContracts } from 'tenon-rest/reactive/vite';
      import type { Plugin } from ${JSON.stringify(join(repository, 'node_modules/vite/dist/node/index.js'))};
      import type odd from "./contracts/it's here/odd.contract";
      import type { ProfileContract } from './contracts/profile.contract';
      import type { OddOneData } from './generated/frontend/odd-one';
      import type { ProfileData, ProfileParams, ProfileVariables } from './generated/frontend/Profile';
      type Same<A, B> = [A, B] extends [B, A] ? true : false;
      export const checks: true[] = [] as (
        | Same<ProfileData, ContractData<typeof ProfileContract>>
        | Same<OddOneData, ContractData<typeof odd>>
        | Same<ProfileData['status'], 'new' | 'old'>
        | Same<ProfileParams, { id: number }>
        | Same<ProfileVariables, { id: number; name: string }>
      )[];
      // @ts-expect-error
      export const wrong: ProfileData['posts'][0]['size'] = 'a';
      export const plugin: Plugin = reactiveContracts();`,
  });
  const { config } = ts.readConfigFile(join(repository, 'tsconfig.json'), ts.sys.readFile);
  const files = [...generatedFiles(project), 'use.ts', 'tenon.config.ts'].map((file) =>
    join(project.cwd, file),
  );
  const program = ts.createProgram(files, {
    ...ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, repository).options,
    typeRoots: [join(repository, 'node_modules/@types')],
    noUnusedLocals: true,
    noUnusedParameters: true,
  });
  const errors = files
    .flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    .map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
  expect(errors).toEqual([]);
  expect(project.read('generated/frontend/Profile.ts')).toMatch(/@deprecated \*\/\s+nick\?/);
}, 180_000);

test('a stub answers 501, and once filled in it is served through the negotiators', async () => {
  const project = await compiled();
  const stub = 'generated/backend/Profile.resolver.ts';
  project.write({
    [stub]: project
      .read(stub)
      .replace(
        /throw .*no resolve.*/,
        "return { user: { name: `u${_params.id}`, site: null, joinedAt: new Date(0) }, posts: [{ tags: ['a'] }], role: 'guest' };",
      ),
    'app.ts': `import { createServer } from 'node:http';
      import { createNodeHandler } from 'tenon-rest/node';
      import { serveContracts } from 'tenon-rest/reactive/server';
      import { OddOneResolver } from './generated/backend/odd-one.resolver';
      import { ProfileResolver } from './generated/backend/Profile.resolver';
      import './generated/frontend/odd-one';
      export { createContractsNegotiator } from './generated/runtime';
      export { createProfileNegotiator } from './generated/runtime/Profile.negotiator';
      const served = serveContracts([ProfileResolver, OddOneResolver]);
      export const server = createServer(createNodeHandler(served.contract, served.router));
      await new Promise((done) => server.listen(0, '127.0.0.1', done));`,
  });
  const app: any = await loadModule('app.ts', project);
  try {
    const origin = `http://127.0.0.1:${app.server.address().port}`;
    const unwritten = await fetch(`${origin}/contracts/odd-one`);
    expect([unwritten.status, await unwritten.json()]).toEqual([
      501,
      { message: 'odd-one has no resolve yet' },
    ]);
    for (const create of [app.createProfileNegotiator, app.createContractsNegotiator]) {
      const reply = await create({ origin })(new Request(`${origin}/contracts/Profile?id=7`));
      expect(await reply.json()).toMatchObject({
        user: { name: 'u7' },
        posts: [{ size: 1 }],
        status: 'old',
      });
    }
  } finally {
    app.server.close().closeAllConnections();
  }
  const { stdout } = await runTenon(['openapi', 'generated/runtime/index.ts'], project);
  expect(Object.keys(JSON.parse(stdout).paths)).toContain('/contracts/odd-one');
});

test('the output has the same bytes wherever it is compiled', async () => {
  const [one, other] = [await compiled(), await compiled()];
  const contents = (project: Project) =>
    [...generatedFiles(project), 'tenon.snapshot.json'].map((file) => [file, project.read(file)]);
  expect(contents(one)).toHaveLength(11);
  expect(contents(one)).toEqual(contents(other));
});
