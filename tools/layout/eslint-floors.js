// What a library may import, going by the tags in its project.json.
import { isBuiltin } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { importsIn } from './imports.js';

/** @import { Import } from './imports.js' */
/** @import { Library } from './libraries.js' */

const WITHOUT_DEPENDENCIES = ['schema', 'core', 'server'];

/** @type {(specifier: string, library: Library, libraries: Library[]) => string | undefined} */
function objectionToLibrary(specifier, { name, floor, tags }, libraries) {
  const isInternal = specifier.startsWith('@tenon/');
  const target = libraries.find(
    (other) => specifier === `@tenon/${other.name}` || other.entries.includes(specifier),
  );
  if (!target) return `${specifier} is neither a library nor an entry.`;
  if (target.floor >= floor) {
    return `libs/${name} is on floor ${floor} and imports only from lower floors.`;
  }
  if (isInternal && tags.includes('public-only')) {
    return `libs/${name} imports only public entries, as an adapter from outside does.`;
  }
  if (isInternal && target.name === 'server' && tags.includes('adapter')) {
    return 'An adapter reaches the server through tenon-rest/adapter and tenon-rest/server.';
  }
  return undefined;
}

/** @type {(imported: Import, library: Library) => string | undefined} */
function objectionToPackage({ specifier, isTypeOnly }, { name, tags }) {
  if (WITHOUT_DEPENDENCIES.includes(name)) return `libs/${name} has no dependencies.`;
  if (tags.includes('runtime:any') && isBuiltin(specifier) && !isTypeOnly) {
    return `libs/${name} also runs where there is no Node.`;
  }
  if (tags.includes('tool') && /^(node:)?(console|process|readline|tty)($|\/)/.test(specifier)) {
    return 'A tool has no terminal in it. That belongs to libs/cli.';
  }
  return undefined;
}

/** @type {(root: string, libraries: Library[]) => import('eslint').Rule.RuleModule} */
export const floorsRule = (root, libraries) => ({
  meta: { type: 'problem', schema: [] },
  create({ filename, sourceCode, report }) {
    /** @type {(path: string) => Library | undefined} */
    const libraryAt = (path) =>
      libraries.find(({ name }) => `${path}${sep}`.startsWith(join(root, 'libs', name, sep)));
    const library = libraryAt(filename);

    /** @type {(imported: Import) => string | undefined} */
    function objectionTo(imported) {
      const { specifier } = imported;
      const isRelative = specifier.startsWith('.');
      const reached = isRelative ? libraryAt(resolve(dirname(filename), specifier)) : undefined;
      if (!library) {
        const isInside = reached || specifier.startsWith('@tenon/');
        return isInside ? 'Examples import tenon-rest, as a user does.' : undefined;
      }
      if (isRelative) {
        return reached === library ? undefined : 'A relative import stays inside its library.';
      }
      return /^(@tenon\/|tenon-rest($|\/))/.test(specifier)
        ? objectionToLibrary(specifier, library, libraries)
        : objectionToPackage(imported, library);
    }

    return {
      Program() {
        for (const imported of importsIn(filename, sourceCode.text)) {
          const message = objectionTo(imported);
          if (message) report({ loc: sourceCode.getLocFromIndex(imported.start), message });
        }
      },
    };
  },
});
