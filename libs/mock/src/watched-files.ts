import { statSync } from 'node:fs';

/** Differs whenever the file has been written, replaced or removed. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'absent';
  }
}

/**
 * The files that a load reads, each as it was just before. They are polled by path, which unlike
 * `fs.watch` survives saving by rename, a switch of branch and a folder shared with a container.
 */
export class WatchedFiles extends Set<string> {
  readonly #stamps = new Map<string, string>();

  override add(path: string): this {
    if (!this.has(path)) this.#stamps.set(path, stampOf(path));
    return super.add(path);
  }

  /** Names the present state of the files that have changed. It is empty if none has. */
  changes(): string {
    return [...this.#stamps]
      .map(([path, before]) => (stampOf(path) === before ? '' : `${path} ${stampOf(path)}\n`))
      .join('');
  }
}
