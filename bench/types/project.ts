import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');
const LINKED = ['zod', 'valibot', 'express', '@types', '@ts-rest', '@orpc', 'hono', '@hono'];

const COMPILER_OPTIONS = {
  strict: true,
  target: 'ES2022',
  module: 'NodeNext',
  types: ['node'],
  skipLibCheck: true,
};

/** What the compiler says of a program. */
export interface Compilation {
  /** Each error, with the lines that explain it. */
  errors: string[];
  instantiations: number;
  checkSeconds: number;
  memoryMegabytes: number;
}

/** A user's project outside the repository, with a copy of the built package installed. */
export class Project {
  readonly folder = mkdtempSync(join(tmpdir(), 'tenon-project-'));

  constructor() {
    const modules = join(this.folder, 'node_modules');
    mkdirSync(modules);
    // Through a link, the compiler could name files that the package does not export.
    for (const name of ['package.json', 'dist']) {
      cpSync(join(ROOT, name), join(modules, 'tenon-rest', name), { recursive: true });
    }
    for (const name of LINKED) {
      symlinkSync(join(ROOT, 'node_modules', name), join(modules, name), 'junction');
    }
    writeFileSync(join(this.folder, 'package.json'), '{ "type": "module" }');
  }

  /** Checks `source` as `NAME.ts`, in a process of its own. */
  async compile(
    name: string,
    source: string,
    options: object = { noEmit: true },
  ): Promise<Compilation> {
    const config = { compilerOptions: { ...COMPILER_OPTIONS, ...options }, files: [`${name}.ts`] };
    writeFileSync(join(this.folder, `${name}.ts`), source);
    writeFileSync(join(this.folder, `${name}.json`), JSON.stringify(config));
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    const args = [tsc, '-p', `${name}.json`, '--extendedDiagnostics', '--pretty', 'false'];
    // The compiler exits with an error for a program that has errors; its output tells them apart.
    const output = await new Promise<string>((done) => {
      execFile(process.execPath, args, { cwd: this.folder, maxBuffer: 2 ** 26 }, (_, out, err) =>
        done(out + err),
      );
    });
    const figure = (label: string): number => {
      const match = new RegExp(`^${label}: +([\\d.]+)`, 'm').exec(output);
      if (!match) throw new Error(`The compiler did not report "${label}":\n${output}`);
      return Number(match[1]);
    };
    return {
      errors: output.match(/^.*error TS\d+.*(\n .*)*/gm) ?? [],
      instantiations: figure('Instantiations'),
      checkSeconds: figure('Check time'),
      memoryMegabytes: Math.round(figure('Memory used') / 1024),
    };
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
