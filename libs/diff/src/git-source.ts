import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { disk, messageOf, ToolError, type FileSource } from '@tenon/toolkit';

const LINK = '120000';
const SUBMODULE = '160000';
const MOST_LINKS = 40;

export interface GitSource extends FileSource {
  root: string;
  /** Whether the commit itself holds the file. */
  holds(path: string): boolean;
  /** The project's files that came from the working tree, since git does not keep them. */
  borrowed: Set<string>;
}

/** The files of a commit, at the paths that they have in the checkout, which is only read. */
export function gitSource(ref: string, cwd: string, label: string): GitSource {
  const run = (folder: string, args: string[]): SpawnSyncReturns<Buffer> =>
    spawnSync('git', args, { cwd: folder, maxBuffer: Infinity });
  const git = (args: string[], cause?: string): Buffer => {
    const { status, stdout, stderr, error } = run(cwd, args);
    if (error) throw new ToolError(`${label}: cannot run git: ${messageOf(error)}`);
    if (status)
      throw new ToolError(`${label}: ${cause ?? messageOf(stderr).replace(/^fatal: /, '')}`);
    return stdout;
  };

  const root = resolve(git(['rev-parse', '--show-toplevel']).toString().trim());
  const tree = git(
    ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{tree}`],
    `git has no commit "${ref}"; in a shallow clone, fetch it first`,
  );
  const entries = new Map<string, { mode: string; id: string }>();
  for (const line of git(['ls-tree', '-r', '-z', '--full-tree', tree.toString().trim()])
    .toString()
    .split('\0')) {
    const [, mode, id, path] = /^(\d+) \w+ (\w+)\t(.+)$/s.exec(line) ?? [];
    if (path) entries.set(join(root, path), { mode: mode!, id: id! });
  }
  const contentOf = (path: string): Buffer => git(['cat-file', 'blob', entries.get(path)!.id]);

  /** The path itself, or the link or submodule above it. */
  const entryAbove = (path: string): string | undefined =>
    entries.has(path) ? path : path.length > root.length ? entryAbove(dirname(path)) : undefined;

  const followLinks = (path: string, hops = 0): string => {
    const link = entryAbove(path);
    if (!link || entries.get(link)!.mode !== LINK || hops > MOST_LINKS) return path;
    return followLinks(
      resolve(dirname(link), contentOf(link).toString(), relative(link, path)),
      hops + 1,
    );
  };

  const isForeign = (path: string): boolean => {
    const inside = relative(root, path);
    return (
      isAbsolute(inside) ||
      inside.split(sep).some((part) => part === '..' || part === 'node_modules')
    );
  };

  /** Generated code and submodules are in no commit of this repository. */
  const isUnkept = (path: string): boolean =>
    entries.get(entryAbove(path) ?? '')?.mode === SUBMODULE ||
    run(root, ['check-ignore', '--quiet', '--', path]).status === 0;

  const isBlob = (path: string): boolean => entries.get(path)?.mode.startsWith('100') ?? false;
  const isOnDisk = (path: string): boolean =>
    disk.isFile(path) && (isForeign(path) || isUnkept(path));
  const borrowed = new Set<string>();
  return {
    root,
    borrowed,
    holds: (path) => isBlob(followLinks(path)),
    isFile: (path) => [isBlob, isOnDisk].some((test) => test(followLinks(path))),
    read(given) {
      const path = followLinks(given);
      if (isBlob(path)) return contentOf(path);
      if (!isOnDisk(path)) throw new Error(`${relative(root, path)} is not in ${ref}`);
      if (!isForeign(path)) borrowed.add(relative(root, path));
      return disk.read(path);
    },
  };
}
