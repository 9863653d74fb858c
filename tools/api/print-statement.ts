import ts from 'typescript';
import { byName } from './symbols';

const { factory } = ts;
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

type Member = ts.ClassElement | ts.TypeElement;

const isHidden = (node: ts.Node): boolean =>
  node.kind === ts.SyntaxKind.ExportKeyword ||
  node.kind === ts.SyntaxKind.DeclareKeyword ||
  (ts.isClassElement(node) &&
    // A private constructor tells users something: that they cannot call it.
    node.name !== undefined &&
    (ts.isPrivateIdentifier(node.name) ||
      Boolean(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private)));

const nameOf = ({ name }: Member): string => (name && 'text' in name ? name.text : '');

/** Overloads share a name, so they keep their order, which matters. */
const sorted = <T extends Member>(members: readonly T[]): T[] =>
  [...members].sort((a, b) => byName({ name: nameOf(a) }, { name: nameOf(b) }));

function withSortedMembers(node: ts.Node): ts.Node {
  if (ts.isTypeLiteralNode(node)) return factory.createTypeLiteralNode(sorted(node.members));
  if (!ts.isInterfaceDeclaration(node) && !ts.isClassDeclaration(node)) return node;
  const { modifiers, name, typeParameters, heritageClauses } = node;
  const head = [modifiers, name!, typeParameters, heritageClauses] as const;
  return ts.isClassDeclaration(node)
    ? factory.createClassDeclaration(...head, sorted(node.members))
    : factory.createInterfaceDeclaration(...head, sorted(node.members));
}

/**
 * Prints a declaration without what users cannot see: comments, private members, the order of
 * members and the paths of files. `rename` gives the name to print for one that leads elsewhere.
 */
export function printStatement(
  statement: ts.Statement,
  rename: (name: ts.Identifier) => string | undefined,
): string {
  function visit(node: ts.Node): ts.Node | undefined {
    if (isHidden(node)) return undefined;
    if (ts.isIdentifier(node)) return factory.createIdentifier(rename(node) ?? node.text);
    const visited = ts.visitEachChild(node, visit, undefined);
    if (!ts.isImportTypeNode(node) || !node.qualifier) return withSortedMembers(visited);

    // The compiler writes an inferred type as `import('./file').Name`.
    let first = node.qualifier;
    while (ts.isQualifiedName(first)) first = first.left;
    if (!rename(first)) return visited;
    const { qualifier, typeArguments, isTypeOf } = visited as ts.ImportTypeNode;
    return isTypeOf
      ? factory.createTypeQueryNode(qualifier!, typeArguments)
      : factory.createTypeReferenceNode(qualifier!, typeArguments);
  }
  return printer.printNode(ts.EmitHint.Unspecified, visit(statement)!, statement.getSourceFile());
}
