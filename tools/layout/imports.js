// What a file imports, as the compiler sees it. The linter and Nx's graph are both built on this.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import ts from 'typescript';

/** @typedef {{ specifier: string, start: number, isTypeOnly: boolean }} Import */

/** @type {(node: ts.Node) => { name?: ts.Node, isTypeOnly?: boolean }} */
function moduleNamedBy(node) {
  if (ts.isImportDeclaration(node)) {
    const isTypeOnly = node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
    return { name: node.moduleSpecifier, isTypeOnly };
  }
  if (ts.isExportDeclaration(node)) {
    return { name: node.moduleSpecifier, isTypeOnly: node.isTypeOnly };
  }
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
    return { name: node.argument.literal, isTypeOnly: true };
  }
  if (!ts.isCallExpression(node)) return {};
  const { expression: callee } = node;
  const isRequire = ts.isIdentifier(callee) && callee.text === 'require';
  return isRequire || callee.kind === ts.SyntaxKind.ImportKeyword
    ? { name: node.arguments[0] }
    : {};
}

/**
 * Every import in a file's text: static, dynamic, re-exported or of a type.
 * @type {(file: string, text: string) => Import[]}
 */
export function importsIn(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  /** @type {Import[]} */
  const imports = [];
  /** @type {(node: ts.Node) => void} */
  const visit = (node) => {
    const { name, isTypeOnly = false } = moduleNamedBy(node);
    if (name && ts.isStringLiteralLike(name)) {
      imports.push({ specifier: name.text, start: name.getStart(source), isTypeOnly });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return imports;
}

/** The imports between the files of one repository. Packages are left out. */
export class ImportGraph {
  /** @type {ts.CompilerOptions} */
  #options;
  /** @type {Map<string, { modified: number, imports: Import[] }>} */
  #parsed = new Map();
  /** @type {Map<string, string>} */
  #resolved = new Map();

  /** @param {string} root The folder of the tsconfig.json whose `paths` name the libraries. */
  constructor(root) {
    const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
    const json = { compilerOptions: config.compilerOptions, files: [] };
    this.#options = ts.parseJsonConfigFileContent(json, ts.sys, root).options;
  }

  /** @type {(specifier: string, importer: string) => string | undefined} */
  resolve(specifier, importer) {
    if (!/^(\.|@tenon\/|tenon-rest($|\/))/.test(specifier)) return undefined;
    const key = `${dirname(importer)}\0${specifier}`;
    if (!this.#resolved.has(key)) {
      const { resolvedModule } = ts.resolveModuleName(specifier, importer, this.#options, ts.sys);
      if (resolvedModule) this.#resolved.set(key, resolve(resolvedModule.resolvedFileName));
    }
    return this.#resolved.get(key);
  }

  /** @type {(file: string) => Import[]} */
  importsOf(file) {
    // An editor keeps the linter running while files change and go.
    const modified = statSync(file, { throwIfNoEntry: false })?.mtimeMs;
    if (modified === undefined) return [];
    let parsed = this.#parsed.get(file);
    if (parsed?.modified !== modified) {
      parsed = { modified, imports: importsIn(file, readFileSync(file, 'utf8')) };
      this.#parsed.set(file, parsed);
    }
    return parsed.imports;
  }

  /** @type {(file: string) => string[]} */
  filesImportedBy(file) {
    return this.importsOf(file).flatMap(({ specifier }) => this.resolve(specifier, file) ?? []);
  }
}
