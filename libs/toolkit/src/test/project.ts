import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { entries } from '../../../../tools/entries';

export const repository = resolve(import.meta.dirname, '../../../..');

export type Files = Record<string, string | Buffer>;

export interface Project {
  cwd: string;
  write(files: Files): void;
  read(file: string): string;
  has(file: string): boolean;
}

/** A folder outside the repository, for one test, where `tenon-rest` and `packages` are installed. */
export function createProject(files: Files = {}, packages = ['zod']): Project {
  const cwd = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'tenon-')));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true, force: true }));
  const write = (added: Files): void => {
    for (const [file, content] of Object.entries(added)) {
      fs.mkdirSync(dirname(join(cwd, file)), { recursive: true });
      fs.writeFileSync(join(cwd, file), content);
    }
  };
  const link = (target: string, name: string): void => {
    fs.mkdirSync(dirname(join(cwd, 'node_modules', name)), { recursive: true });
    fs.symlinkSync(join(repository, target), join(cwd, 'node_modules', name), 'junction');
  };

  const exports = Object.fromEntries(
    Object.entries(entries).map(([key, file]) => [key, `./${file}`]),
  );
  write({ 'node_modules/tenon-rest/package.json': JSON.stringify({ type: 'module', exports }) });
  link('libs', 'tenon-rest/libs');
  for (const name of packages) link(`node_modules/${name}`, name);
  write(files);
  return {
    cwd,
    write,
    read: (file) => fs.readFileSync(join(cwd, file), 'utf8'),
    has: (file) => fs.existsSync(join(cwd, file)),
  };
}
