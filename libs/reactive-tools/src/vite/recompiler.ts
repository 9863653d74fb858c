import { resolve, sep } from 'node:path';
import { runCompiler, type Compilation } from './run-compiler';

const SOURCE_FILE = /\.([cm]?[jt]sx?|json)$/;
const CONFIG_FILE = /[\\/]tenon\.config\.\w+$/;

/** Compiles again when an input changes: one run at a time, and one more for all that came meanwhile. */
export class Recompiler {
  readonly #stop = new AbortController();
  readonly #changed = new Set<string>();
  #files = new Set<string>();
  #folders: string[] = [];
  #outputs = new Set<string>();
  #failed = false;
  #running: Promise<void> | undefined;

  /** `onResult` also gets the paths to watch. */
  constructor(
    private readonly root: string,
    private readonly flags: string[],
    private readonly onResult: (result: Compilation, inputs: string[]) => void,
  ) {}

  /** Settles when the output is up to date. */
  compile(): Promise<void> {
    return (this.#running ??= this.#compileUntilSettled());
  }

  notice(path: string): void {
    if (this.#running) this.#changed.add(resolve(path));
    else if (this.#matters(resolve(path))) void this.compile();
  }

  async close(): Promise<void> {
    this.#stop.abort();
    await this.#running;
  }

  #matters(path: string): boolean {
    if (this.#stop.signal.aborted || this.#outputs.has(path)) return false;
    if (this.#files.has(path) || CONFIG_FILE.test(path)) return true;
    // After a failure, the cure may be a file that could not be found.
    const isNear = this.#failed || this.#folders.some((folder) => path.startsWith(folder + sep));
    return isNear && SOURCE_FILE.test(path);
  }

  async #compileUntilSettled(): Promise<void> {
    try {
      do {
        this.#changed.clear();
        const result = await runCompiler(this.root, this.flags, this.#stop.signal);
        if (!this.#stop.signal.aborted) this.#accept(result);
        // Only now is it known which of the changes were the run's own output.
      } while ([...this.#changed].some((path) => this.#matters(path)));
    } finally {
      this.#running = undefined;
    }
  }

  #accept(result: Compilation): void {
    const { report, errors } = result;
    const inRoot = (path: string): string => resolve(this.root, path);
    this.#failed = errors.length > 0;
    if (report) {
      this.#files = new Set(report.inputs.files.map(inRoot));
      this.#folders = report.inputs.folders.map(inRoot);
      if (!this.#failed) this.#outputs = new Set(report.files.map(({ file }) => inRoot(file)));
    }
    this.onResult(result, [...this.#files, ...this.#folders]);
  }
}
