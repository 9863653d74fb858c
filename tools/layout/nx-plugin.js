// Gives Nx the graph of imports, and each project its `test` and `lint` targets.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { DependencyType } from 'nx/src/devkit-exports';
import { globSync } from 'tinyglobby';
import { ImportGraph } from './imports.js';

/** @import * as Nx from 'nx/src/devkit-exports' */

const PROJECT_FILES = '{libs/*,apps/*,test/*,tools}/project.json';
const CODE_FILES = '**/*.{ts,tsx,mts,cts,js,mjs,cjs}';

/** The projects of a repository, each known by its folder. Paths are relative to the root. */
class Projects {
  #root;
  #graph;
  /** @type {Map<string, string[]>} */
  #imports = new Map();

  /** @param {string} root */
  constructor(root) {
    this.#root = root;
    this.#graph = new ImportGraph(root);
    this.folders = globSync(PROJECT_FILES, { cwd: root }).map(dirname);
  }

  /** @type {(file: string) => string | undefined} */
  ownerOf(file) {
    return this.folders.find((folder) => file.startsWith(`${folder}/`));
  }

  /**
   * Whether a file is part of its project's `source`, as nx.json names that input.
   * @type {(file: string) => boolean}
   */
  isSource(file) {
    const folder = this.ownerOf(file);
    return !!folder && !/\/test\/|\.(test|test-d|spec)\.\w+$/.test(file.slice(folder.length));
  }

  /** @type {(folder: string) => string[]} */
  codeIn(folder) {
    return globSync(`${folder}/${CODE_FILES}`, {
      cwd: this.#root,
      ignore: ['**/{node_modules,dist}/**'],
    });
  }

  /** @type {(file: string) => string[]} */
  importsOf(file) {
    const files =
      this.#imports.get(file) ??
      this.#graph
        .filesImportedBy(join(this.#root, file))
        .map((path) => relative(this.#root, path).replaceAll(sep, '/'));
    this.#imports.set(file, files);
    return files;
  }

  /**
   * The files of others that a project's files lead to, its tests included.
   * @type {(folder: string) => string[]}
   */
  reachedFrom(folder) {
    const files = new Set(this.codeIn(folder));
    for (const file of files) for (const next of this.importsOf(file)) files.add(next);
    return [...files].filter((file) => this.ownerOf(file) !== folder).sort();
  }
}

/** @type {(root: string, folder: string) => string} */
const nameOf = (root, folder) =>
  JSON.parse(readFileSync(join(root, folder, 'project.json'), 'utf8')).name;

/** @type {(commands: string[], env?: Record<string, string>) => Nx.TargetConfiguration} */
const running = (commands, env) => ({
  executor: 'nx:run-commands',
  options: { commands, parallel: false, env },
});

/** @type {(root: string, folder: string, projects: Projects) => Record<string, Nx.TargetConfiguration>} */
function targetsOf(root, folder, projects) {
  const reached = projects.reachedFrom(folder);
  const used = projects.folders.filter((other) =>
    reached.some((file) => projects.ownerOf(file) === other && projects.isSource(file)),
  );
  const helpers = reached
    .filter((file) => !projects.isSource(file))
    .map((file) => `{workspaceRoot}/${file}`);
  const sources = used.length
    ? [{ input: 'source', projects: used.map((other) => nameOf(root, other)) }]
    : [];
  const inputs = ['default', '^source', ...sources, ...helpers, 'testSettings'];

  const lint = {
    ...running([`eslint ${folder}`, `prettier --check ${folder}`]),
    cache: true,
    inputs: ['default', ...helpers, 'lintSettings'],
  };
  // A suite with a config of its own needs a browser, Redis or the registry, which no cache can vouch for.
  if (existsSync(join(root, folder, 'vitest.config.ts'))) {
    return {
      lint,
      e2e: { ...running([`vitest run --config ${folder}/vitest.config.ts`]), inputs },
    };
  }
  const test = running(['vitest run --config tools/layout/vitest-project.ts'], {
    TENON_PROJECT: folder,
  });
  return { lint, test: { ...test, cache: true, inputs } };
}

/** @type {Nx.CreateNodes} */
export const createNodes = [
  PROJECT_FILES,
  (files, _options, { workspaceRoot: root }) => {
    const projects = new Projects(root);
    return files.map((file) => {
      const folder = dirname(file);
      return [file, { projects: { [folder]: { targets: targetsOf(root, folder, projects) } } }];
    });
  },
];

/**
 * What a library's tests import is an input of its `test` target, and no edge. The client's tests
 * use a server, but that does not make all that is built on the client depend on the server.
 * @type {Nx.CreateDependencies}
 */
export const createDependencies = (_options, { workspaceRoot: root }) => {
  const projects = new Projects(root);
  return projects.folders.flatMap((folder) => {
    const files = projects
      .codeIn(folder)
      .filter((file) => !folder.startsWith('libs/') || projects.isSource(file));
    const imported = new Set(
      files.flatMap((file) => projects.importsOf(file)).map((file) => projects.ownerOf(file)),
    );
    return projects.folders
      .filter((other) => other !== folder && imported.has(other))
      .map((other) => ({
        source: nameOf(root, folder),
        target: nameOf(root, other),
        type: DependencyType.implicit,
      }));
  });
};
