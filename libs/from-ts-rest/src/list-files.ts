import { spawnSync } from 'node:child_process';
import { lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const NEVER_OURS =
  /(^|\/)(node_modules|\.git|\.yarn|\.pnpm-store|\.next|\.nuxt|\.svelte-kit|\.turbo)(\/|$)/;

function gitFiles(folder: string, ...options: string[]): string[] | undefined {
  const args = [
    ...options,
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
    '--exclude=node_modules',
  ];
  const { status, stdout } = spawnSync('git', args, { cwd: folder, maxBuffer: Infinity });
  const files = status === 0 ? stdout.toString().split('\0').filter(Boolean) : [];
  return files.length ? files : undefined;
}

/** Outside a repository, an empty one elsewhere lets git read the folder's .gitignore files. */
function unignoredFiles(folder: string): string[] | undefined {
  const scratch = mkdtempSync(join(tmpdir(), 'tenon-'));
  try {
    spawnSync('git', ['init', '--quiet', '--bare', scratch]);
    return gitFiles(folder, `--git-dir=${scratch}`, '--work-tree=.');
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Where there is no git to ask, the usual names of build output stand in for .gitignore. */
const walk = (folder: string, prefix = ''): string[] =>
  readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return [prefix + entry.name];
    const isSkipped = NEVER_OURS.test(entry.name) || /^(dist|build|coverage)$/.test(entry.name);
    return isSkipped ? [] : walk(folder, `${prefix}${entry.name}/`);
  });

/** A project's own files, relative to its folder. Links are not followed, as they may lead out of it. */
export const listFiles = (folder: string): string[] =>
  [...new Set(gitFiles(folder) ?? unignoredFiles(folder) ?? walk(folder))]
    .filter((file) => !NEVER_OURS.test(file))
    .filter((file) => lstatSync(join(folder, file), { throwIfNoEntry: false })?.isFile())
    .sort();
