import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * A folder in `libs/`. `entries` are the names under which users import it.
 * @typedef {{ name: string, floor: number, tags: string[], entries: string[] }} Library
 */

/** @type {(file: string) => any} */
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** @type {(root: string) => Library[]} */
export function readLibraries(root) {
  /** @type {Record<string, [string]>} */
  const paths = readJson(join(root, 'tsconfig.json')).compilerOptions.paths;
  return readdirSync(join(root, 'libs')).map((name) => {
    /** @type {{ tags: string[] }} */
    const { tags } = readJson(join(root, 'libs', name, 'project.json'));
    const floor = Number(tags.find((tag) => tag.startsWith('floor:'))?.slice('floor:'.length));
    if (!floor) throw new Error(`libs/${name}/project.json has no floor:N tag`);
    const entries = Object.keys(paths).filter((entry) =>
      paths[entry]?.[0].startsWith(`./libs/${name}/`),
    );
    return { name, floor, tags, entries };
  });
}
