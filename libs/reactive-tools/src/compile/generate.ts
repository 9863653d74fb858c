import { dirname, join, relative, resolve, sep } from 'node:path';
import { readDocument } from '@tenon/loader';
import { findUp, ToolError } from '@tenon/toolkit';
import type { FoundContract } from '../workspace/load-contracts';
import type { Workspace } from '../workspace/workspace';
import { markGenerated, markStub } from './marks';
import { key, literal } from './source-text';
import { writeIndex, writeNegotiator, writeResolver } from './write-server';
import { writeTypes } from './write-types';

export interface GeneratedFile {
  path: string;
  text: string;
  isStub?: boolean;
}

export function outputFolders({ root, config }: Workspace): [string, string, string] {
  const folder = (part: 'frontend' | 'backend' | 'runtime'): string =>
    resolve(root, config.output?.[part] ?? join('generated', part));
  return [folder('frontend'), folder('backend'), folder('runtime')];
}

/** Node's own ESM needs an extension, and some bundlers take none. */
function importExtension({ root, cwd, config }: Workspace): string {
  if (config.output?.importExtension !== undefined) return config.output.importExtension;
  const manifest = findUp(root, ['package.json']);
  const fields = manifest && readDocument(relative(cwd, manifest), { cwd });
  return Object(fields).type === 'module' ? '.js' : '';
}

function specifierOf(file: string, folder: string, extension: string): string {
  const path = relative(folder, file).replaceAll(sep, '/');
  const named =
    extension === '.ts' ? path : path.replace(/\.tsx?$/, extension).replace(/\.([cm])ts$/, '.$1js');
  return named.startsWith('../') ? named : `./${named}`;
}

/** The text of every output but the snapshot. It depends on nothing but the project's own files. */
export function generate(contracts: FoundContract[], workspace: Workspace): GeneratedFile[] {
  const [frontend, backend, runtime] = outputFolders(workspace);
  const extension = importExtension(workspace);
  const importOf = (
    { exportName, path }: FoundContract,
    folder: string,
    local = 'contract',
  ): string =>
    `{ ${key(exportName)} as ${local} } from ${literal(specifierOf(path, folder, extension))}`;

  const files = contracts.flatMap((found): GeneratedFile[] => {
    const { model } = found;
    return [
      {
        path: join(frontend, `${model.name}.ts`),
        text: markGenerated(writeTypes(model, importOf(found, frontend))),
      },
      {
        path: join(backend, `${model.name}.resolver.ts`),
        text: markStub(writeResolver(model, importOf(found, backend))),
        isStub: true,
      },
      {
        path: join(runtime, `${model.name}.negotiator.ts`),
        text: markGenerated(writeNegotiator(model, importOf(found, runtime))),
      },
    ];
  });
  const index = join(runtime, 'index.ts');
  const clash = files.find(({ path }) => path.toLowerCase() === index.toLowerCase());
  if (clash) {
    throw new ToolError(
      `${relative(workspace.cwd, dirname(index))}: a contract named index needs output.frontend and output.runtime to differ`,
    );
  }
  const imports = contracts.map((found) => (local: string) => importOf(found, runtime, local));
  return [...files, { path: index, text: markGenerated(writeIndex(imports)) }];
}
