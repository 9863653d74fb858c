import ts from 'typescript';
import type { Declarations } from './declarations';

/** A name in another module. `*` stands for the whole module. */
export interface Foreign {
  name: string;
  from: string;
}

/** What a name stands for: one of the package's own declarations, or a peer's export. */
export type Target = ts.Symbol | Foreign;

export const isForeign = (target: Target): target is Foreign => 'from' in target;

export interface Export {
  name: string;
  target: Target;
  /** A class or constant that is exported with `export type`. */
  withoutValue: boolean;
}

export const byName = (a: { name: string }, b: { name: string }): number =>
  a.name.localeCompare(b.name, 'en');

/** The statement of a module that makes a declaration, unless it is nested in another. */
export function statementOf(declaration: ts.Node): ts.Statement | undefined {
  const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return node.parent && ts.isSourceFile(node.parent) ? (node as ts.Statement) : undefined;
}

/** Each import and export that a name passes through, and last what it names. */
function aliasChain({ checker }: Declarations, symbol: ts.Symbol): ts.Symbol[] {
  const chain = [symbol];
  for (let link = symbol; link.flags & ts.SymbolFlags.Alias; chain.push(link)) {
    const next = checker.getImmediateAliasedSymbol(link);
    if (!next) break;
    link = next;
  }
  return chain;
}

function importedBy(alias: ts.Declaration): Foreign {
  const statement = ts.findAncestor(alias, ts.isStatement) as ts.ImportDeclaration;
  const from = (statement.moduleSpecifier as ts.StringLiteral).text;
  if (ts.isImportSpecifier(alias) || ts.isExportSpecifier(alias)) {
    return { name: (alias.propertyName ?? alias.name).text, from };
  }
  return { name: ts.isImportClause(alias) ? 'default' : '*', from };
}

/** Gives nothing for a global, a member or a parameter, whose name needs no following. */
export function targetOf(declarations: Declarations, symbol: ts.Symbol): Target | undefined {
  const last = aliasChain(declarations, symbol).findLast(
    (link) => link.declarations?.[0] && declarations.isOwn(link.declarations[0]),
  );
  if (!last) return undefined;
  const declaration = last.declarations![0]!;
  if (last.flags & ts.SymbolFlags.Alias) return importedBy(declaration);
  return statementOf(declaration) && last;
}

/** An entry's exports, apart from those that an `export *` takes from a peer. */
export function exportsOf(declarations: Declarations, entry: ts.SourceFile): Export[] {
  const { checker } = declarations;
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(entry)!)
    .flatMap((symbol) => {
      const target = targetOf(declarations, symbol);
      if (!target) return [];
      const chain = aliasChain(declarations, symbol);
      const withoutValue =
        Boolean(chain.at(-1)!.flags & ts.SymbolFlags.Value) &&
        chain.some((link) => link.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration));
      return { name: symbol.name, target, withoutValue };
    })
    .sort(byName);
}

/** A `@deprecated` tag that says what to use serves as well as a summary. */
export const isDocumented = ({ checker }: Declarations, symbol: ts.Symbol): boolean =>
  symbol.getDocumentationComment(checker).length > 0 ||
  symbol.getJsDocTags(checker).some(({ name, text }) => name === 'deprecated' && text?.length);
