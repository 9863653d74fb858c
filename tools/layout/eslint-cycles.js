// No files import each other in a circle, for types either.
import { dirname, relative } from 'node:path';
import { ImportGraph, importsIn } from './imports.js';

/**
 * The shortest chain of imports from one file to another, with both its ends.
 * @type {(from: string, to: string, importsOf: (file: string) => string[]) => string[] | undefined}
 */
function findChain(from, to, importsOf) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** @type {(root: string) => import('eslint').Rule.RuleModule} */
export function noCyclesRule(root) {
  const graph = new ImportGraph(root);
  return {
    meta: { type: 'problem', schema: [] },
    create: ({ filename, sourceCode, report }) => ({
      Program() {
        /** @type {Map<string, string[]>} */
        const known = new Map();
        /** @type {(file: string) => string[]} */
        const importsOf = (file) => {
          const files = known.get(file) ?? graph.filesImportedBy(file);
          known.set(file, files);
          return files;
        };
        for (const { specifier, start } of importsIn(filename, sourceCode.text)) {
          const target = graph.resolve(specifier, filename);
          const chain = target && findChain(target, filename, importsOf);
          if (!chain) continue;
          const names = [filename, ...chain].map((file) => relative(dirname(filename), file));
          const message = `These files import each other in a circle: ${names.join(' → ')}`;
          report({ loc: sourceCode.getLocFromIndex(start), message });
        }
      },
    }),
  };
}
