// What the two builds share: the front end's, and that of the Next host.
import { createHash } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const { resolve } = createRequire(import.meta.url);

/** Where a package is installed. */
export const folderOf = (name: string): string => dirname(resolve(`${name}/package.json`));

/** The files below a folder, apart from hidden ones, packages and declarations. */
export async function filesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const lists = entries
    .filter(({ name }) => !/^\.|^node_modules$|\.d\.\w+$/.test(name))
    .map((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesIn(path) : [path];
    });
  return (await Promise.all(lists)).flat().sort();
}

/** Changes with anything that goes into a build: Conduit, Tenon or the version of a package. */
export async function fingerprint(...packages: string[]): Promise<string> {
  const hash = createHash('sha256');
  const files = [
    ...(await filesIn(dirname(fileURLToPath(import.meta.url)))),
    ...(await filesIn(join(folderOf('tenon-rest'), 'dist'))),
    ...['react', '@tanstack/react-query', 'zod', ...packages].map((name) =>
      join(folderOf(name), 'package.json'),
    ),
  ];
  const contents = await Promise.all(files.map((file) => readFile(file)));
  files.forEach((file, index) => hash.update(file).update(contents[index]!));
  return hash.digest('hex');
}
