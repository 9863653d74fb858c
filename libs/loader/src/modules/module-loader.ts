import { isBuiltin } from 'node:module';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { createJiti, type Jiti } from 'jiti';
import { decodeText, parseJson, type FileSource } from '@tenon/toolkit';
import { findSource, isCodeFile } from './find-source';
import { TsconfigPaths } from './tsconfig-paths';

interface Module {
  exports: unknown;
}

/** What jiti's transform leaves in place of a file that does not parse. */
interface ParseFailure {
  __JITI_ERROR__?: { line: number; message: string };
}

const PARAMETERS = 'exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve';

/** Where compiled files are kept. jiti would choose the project, or a folder that all users share. */
const cacheFolder = (): string =>
  join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'tenon');

const isInstalled = (path: string): boolean => /[\\/]node_modules[\\/]/.test(path);

/**
 * Runs a project's own files, once each for the life of the loader. jiti compiles them and loads
 * packages. It would hand plain JavaScript to Node, which knows no tsconfig paths, never forgets a
 * module and reads only the disk; so the project's files are resolved and run here.
 */
export class ModuleLoader {
  readonly #source: FileSource;
  readonly #cwd: string;
  readonly #paths: TsconfigPaths;
  readonly #modules = new Map<string, Module>();

  constructor(source: FileSource, cwd: string) {
    this.#source = source;
    this.#cwd = cwd;
    this.#paths = new TsconfigPaths(source);
  }

  async import(file: string): Promise<unknown> {
    if (!this.#modules.has(file)) await this.#run(file, true);
    return this.#exportsOf(file);
  }

  #require(file: string): unknown {
    if (!this.#modules.has(file)) this.#run(file, false);
    return this.#exportsOf(file);
  }

  #exportsOf(file: string): unknown {
    const { exports } = this.#modules.get(file)!;
    const failure = (exports as ParseFailure | undefined)?.__JITI_ERROR__;
    if (!failure) return exports;
    throw new SyntaxError(`${failure.message.trim()} (${this.#name(file)}:${failure.line})`);
  }

  #name(file: string): string {
    return relative(this.#cwd, file);
  }

  #run(file: string, async: boolean): unknown {
    const module: Module = { exports: {} };
    this.#modules.set(file, module);
    // Styles and images, which a bundler would take, say nothing about a contract.
    if (!isCodeFile(file) && !file.endsWith('.json')) return;
    const bytes = this.#source.read(file);
    if (file.endsWith('.json')) return void (module.exports = parseJson(decodeText(bytes)));

    const jiti = createJiti(file, { tryNative: false, fsCache: cacheFolder() });
    const code = jiti.transform({
      source: decodeText(bytes),
      filename: file,
      ts: /\.[cm]?tsx?$/.test(file),
      jsx: file.endsWith('x') && { runtime: 'automatic' },
      async,
    });
    const require = (specifier: string): unknown => {
      const own = this.#findOwn(specifier, file, jiti, false);
      return own ? this.#require(own) : jiti(specifier);
    };
    const importModule = async (specifier: string): Promise<unknown> => {
      const own = this.#findOwn(specifier, file, jiti, true);
      return own ? this.import(own) : jiti.import(specifier);
    };
    const wrapped = `(${async ? 'async ' : ''}function (${PARAMETERS}) { ${code}\n})`;
    const body: (...args: unknown[]) => unknown = runInThisContext(wrapped, { filename: file });
    Object.assign(require, { resolve: jiti.resolve, cache: jiti.cache, main: jiti.main });
    const { exports } = module;
    return body.call(
      exports,
      exports,
      require,
      module,
      file,
      dirname(file),
      importModule,
      jiti.esmResolve,
    );
  }

  /** The project file that a specifier means, or nothing if it means an installed package. */
  #findOwn(specifier: string, importer: string, jiti: Jiti, async: boolean): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const path = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier;
    const isPath = /^\.\.?($|[\\/])/.test(path) || isAbsolute(path);
    const candidates = isPath
      ? [resolve(dirname(importer), path)]
      : this.#paths.candidates(path, importer);
    const found =
      candidates.map((candidate) => findSource(candidate, this.#source)).find(Boolean) ??
      (isPath ? undefined : resolvePackage(specifier, jiti, async));
    if (!found) {
      const code = async ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND';
      const message = `cannot find "${specifier}", which ${this.#name(importer)} imports`;
      throw Object.assign(new Error(message), { code });
    }
    // A workspace's package is linked, and so is the project's own; a linked Tenon is not.
    const isBuiltTenon = /^tenon-rest($|\/)/.test(specifier) && /\.[cm]js$/.test(found);
    return isInstalled(found) || isBuiltTenon || found.endsWith('.node') ? undefined : found;
  }
}

function resolvePackage(specifier: string, jiti: Jiti, async: boolean): string | undefined {
  try {
    return async ? fileURLToPath(jiti.esmResolve(specifier)) : jiti.resolve(specifier);
  } catch {
    return undefined;
  }
}
