import { posix } from 'node:path';
import { format } from 'prettier';
import { readDeclarations } from './declarations';
import { EntryListing, type Entry, type Homes } from './entry-listing';
import { exportsOf, isDocumented, isForeign } from './symbols';

export interface Listings {
  /** Each entry's listing, by the name under which it is imported. */
  texts: Map<string, string>;
  /** The exports that have no TSDoc, as `entry: name`. */
  undocumented: string[];
}

/** A declaration is at home in the first entry of its own library that exports it, if one does. */
function findHomes(entries: Entry[]): Homes {
  const homes: Homes = new Map();
  for (const onlyItsLibrary of [true, false]) {
    for (const { specifier, file, exports } of entries) {
      const library = `${posix.dirname(file.fileName)}/`;
      for (const { name, target } of exports) {
        if (isForeign(target) || homes.has(target)) continue;
        const isInLibrary = target.declarations![0]!.getSourceFile().fileName.startsWith(library);
        if (isInLibrary || !onlyItsLibrary) homes.set(target, { name, from: specifier });
      }
    }
  }
  return homes;
}

/** Lists the API of each entry. `sources` gives each specifier's source file. */
export async function listEntries(
  tsconfig: string,
  sources: Record<string, string>,
): Promise<Listings> {
  const declarations = readDeclarations(tsconfig, Object.values(sources));
  const entries = Object.entries(sources).map(([specifier, path]): Entry => {
    const file = declarations.sourceFile(path);
    return { specifier, file, exports: exportsOf(declarations, file) };
  });
  const homes = findHomes(entries);
  const undocumented = [...homes]
    .filter(([symbol]) => !isDocumented(declarations, symbol))
    .map(([, { from, name }]) => `${from}: ${name}`);

  const texts = new Map<string, string>();
  for (const entry of entries) {
    const text = new EntryListing(declarations, entry, homes).print();
    const style = { singleQuote: true, printWidth: 100, objectWrap: 'collapse' } as const;
    texts.set(entry.specifier, await format(text, { parser: 'typescript', ...style }));
  }
  return { texts, undocumented };
}
