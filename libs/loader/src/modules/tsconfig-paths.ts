import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { decodeText, fileError, findUp, naming, parseJson, type FileSource } from '@tenon/toolkit';

interface Tsconfig {
  extends?: string | string[];
  references?: { path: string }[];
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
}

interface Aliases {
  baseUrl?: string;
  paths?: Record<string, string[]>;
  /** The folder of the file that declared `paths`. */
  pathsFolder?: string;
}

/** Reads `paths` and `baseUrl` through a `FileSource`, so that a commit is read by its own. */
export class TsconfigPaths {
  readonly #source: FileSource;
  readonly #byFolder = new Map<string, Aliases & { folder: string }>();

  constructor(source: FileSource) {
    this.#source = source;
  }

  /** The paths that a bare specifier may stand for, by the importer's nearest tsconfig.json. */
  candidates(specifier: string, importer: string): string[] {
    const { baseUrl, paths = {}, pathsFolder, folder } = this.#aliasesFor(dirname(importer));
    const targets = matchPaths(specifier, paths).map((target) =>
      resolve(baseUrl ?? pathsFolder!, target.replace('${configDir}', folder)),
    );
    return baseUrl ? [...targets, join(baseUrl, specifier)] : targets;
  }

  #aliasesFor(start: string): Aliases & { folder: string } {
    let aliases = this.#byFolder.get(start);
    if (!aliases) {
      const file = findUp(start, ['tsconfig.json', 'jsconfig.json'], this.#source);
      const folder = file ? dirname(file) : start;
      aliases = { ...(file && this.#readProject(file)), folder };
      this.#byFolder.set(start, aliases);
    }
    return aliases;
  }

  /** A config that only lists others, as Vite's does, lends the first aliases among them. */
  #readProject(file: string): Aliases {
    const referenced = (this.#parse(file).references ?? []).map(({ path }) =>
      this.#locate(resolve(dirname(file), path), file),
    );
    for (const config of [file, ...referenced]) {
      if (!config || dirname(config) !== dirname(file)) continue;
      const aliases = this.#read(config, dirname(file), []);
      if (aliases.paths || aliases.baseUrl) return aliases;
    }
    return {};
  }

  #read(file: string, configDir: string, chain: string[]): Aliases {
    if (chain.includes(file)) throw fileError(file, 'it extends itself');
    const config = this.#parse(file);
    const aliases: Aliases = {};
    for (const name of [config.extends ?? []].flat()) {
      // A base that is not installed matters only if an import then fails, which says so itself.
      const base = this.#locate(name, file);
      if (base) Object.assign(aliases, this.#read(base, configDir, [...chain, file]));
    }
    const { baseUrl, paths } = config.compilerOptions ?? {};
    if (baseUrl)
      aliases.baseUrl = resolve(dirname(file), baseUrl.replace('${configDir}', configDir));
    return paths ? { ...aliases, paths, pathsFolder: dirname(file) } : aliases;
  }

  #locate(name: string, from: string): string | undefined {
    const isPath = name.startsWith('.') || isAbsolute(name);
    return [name, `${name}.json`, `${name}/tsconfig.json`]
      .map((option) => (isPath ? resolve(dirname(from), option) : resolvePackage(option, from)))
      .find((path) => path?.endsWith('.json') && this.#source.isFile(path));
  }

  #parse(file: string): Tsconfig {
    return naming(file, () => parseJson(decodeText(this.#source.read(file)).trim() || '{}') ?? {});
  }
}

function resolvePackage(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}

/** As in TypeScript, an exact key wins, and then the pattern with the longest prefix. */
function matchPaths(specifier: string, paths: Record<string, string[]>): string[] {
  if (Object.hasOwn(paths, specifier)) return paths[specifier]!;
  const patterns = Object.keys(paths).sort((a, b) => b.indexOf('*') - a.indexOf('*'));
  for (const pattern of patterns) {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined || !specifier.startsWith(prefix) || !specifier.endsWith(suffix))
      continue;
    const matched = specifier.slice(prefix.length, specifier.length - suffix.length);
    return paths[pattern]!.map((target) => target.replace('*', () => matched));
  }
  return [];
}
