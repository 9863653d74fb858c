import { existsSync, realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import {
  disk,
  fileError,
  messageOf,
  ToolError,
  type FileSource,
  type ReadOptions,
} from '@tenon/toolkit';
import { findSource, isCodeFile } from './find-source';

export interface LoadOptions extends ReadOptions {
  /** Gains the path of every project file that is read, even if loading fails: those to watch. */
  files?: Set<string>;
}

export type ModuleExports = Record<string, unknown>;

/** In CommonJS, `module.exports` is the default export. */
export const defaultExportOf = (exports: ModuleExports): unknown =>
  exports.__esModule ? exports.default : exports;

/** Where in the project's own files an error arose, such as ` (src/env.ts:3)`. */
function placeOf(error: unknown, files: Set<string>, cwd: string): string {
  for (const frame of String((error as Error | undefined)?.stack).split('\n')) {
    const [, file, line] = /^\s+at (?:.*? \()?(.+):(\d+):\d+\)?$/.exec(frame) ?? [];
    if (file && files.has(file)) return ` (${relative(cwd, file)}:${line})`;
  }
  return '';
}

/** Loads modules afresh, together: a file that several of them import runs once. */
export async function loadModules(names: string[], options: LoadOptions): Promise<ModuleExports[]> {
  const { cwd, source = disk, files = new Set<string>() } = options;
  const recording: FileSource = {
    isFile: source.isFile,
    read: (path) => (files.add(path), source.read(path)),
  };
  const { ModuleLoader } = await import('./module-loader');
  const loader = new ModuleLoader(recording, cwd);

  const modules: ModuleExports[] = [];
  for (const name of names) {
    const label = options.label ?? name;
    const given = resolve(cwd, name);
    const path = source.isFile(given) ? given : findSource(given, source);
    if (!path)
      throw fileError(label, { code: source === disk && existsSync(given) ? 'EISDIR' : 'ENOENT' });
    if (!isCodeFile(path)) {
      const hint = /\.(json|ya?ml)$/i.test(path)
        ? '; tenon import makes a contract of an OpenAPI document'
        : '';
      throw new ToolError(`${label}: is not a TypeScript or JavaScript module${hint}`);
    }
    try {
      modules.push(Object(await loader.import(source === disk ? realpathSync(path) : path)));
    } catch (cause) {
      throw new ToolError(`${label}: ${messageOf(cause)}${placeOf(cause, files, cwd)}`, { cause });
    }
  }
  return modules;
}

/** Loads a TypeScript or JavaScript module afresh, with no build step, and gives its exports. */
export const loadModule = async (name: string, options: LoadOptions): Promise<ModuleExports> =>
  (await loadModules([name], options))[0]!;
