/** Each entry of the package, by its subpath, and the source file that it is built from. */
export const entries: Record<string, string> = {
  '.': 'libs/core/src/index.ts',
  './server': 'libs/server/src/index.ts',
  './open-api': 'libs/open-api/src/index.ts',
  './node': 'libs/node/src/index.ts',
  './express': 'libs/express/src/index.ts',
};

/** The name under which a user imports an entry. */
export const specifierOf = (subpath: string): string => `tenon-rest${subpath.slice(1)}`;
