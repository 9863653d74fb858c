import { join } from 'node:path';
import type { FileSource } from '@tenon/toolkit';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.json'];

/** Whether a file's name says that it is TypeScript or JavaScript. */
export const isCodeFile = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);

/** The file that an import's path means. As in TypeScript, `./a.js` is first of all `./a.ts`. */
export function findSource(path: string, source: FileSource): string | undefined {
  return [
    path.replace(/\.([cm]?)js$/, '.$1ts'),
    path.replace(/\.jsx?$/, '.tsx'),
    path,
    ...EXTENSIONS.map((extension) => path + extension),
    ...EXTENSIONS.map((extension) => join(path, `index${extension}`)),
  ].find((candidate) => source.isFile(candidate));
}
