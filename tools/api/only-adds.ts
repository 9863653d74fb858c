import ts from 'typescript';

const { SyntaxKind } = ts;

/** Whether a list has these at its ends depends on how it is wrapped. */
const SEPARATORS = [SyntaxKind.CommaToken, SyntaxKind.SemicolonToken, SyntaxKind.BarToken];

const partsOf = (node: ts.Node): ts.Node[] =>
  node.getChildren().filter(({ kind }) => !SEPARATORS.includes(kind));

const nameOf = (node: ts.Node): string | undefined => (node as ts.TypeElement).name?.getText();

/** Whether code that knows only the `earlier` parts of a list is unaffected by a new one. */
function isHarmless(added: ts.Node, earlier: readonly ts.Node[], isAtEnd: boolean): boolean {
  if (ts.isParameter(added)) return isAtEnd && Boolean(added.questionToken ?? added.dotDotDotToken);
  if (ts.isTypeParameterDeclaration(added)) return isAtEnd && Boolean(added.default);
  if (ts.isFunctionDeclaration(added)) return true;
  if (ts.isClassElement(added) && ts.isClassLike(added.parent)) {
    const isAbstract = ts.getCombinedModifierFlags(added) & ts.ModifierFlags.Abstract;
    // A first constructor replaces the inherited one.
    return ts.isConstructorDeclaration(added)
      ? earlier.some(ts.isConstructorDeclaration)
      : !isAbstract;
  }
  if (!ts.isTypeElement(added)) return false;
  const isOverload = earlier.some(
    (part) => part.kind === added.kind && nameOf(part) === nameOf(added),
  );
  return isOverload || Boolean(added.questionToken);
}

const isParameterName = (node: ts.Node): boolean =>
  ts.isParameter(node.parent) && node.parent.name === node && node.getText() !== 'this';

function grew(before: ts.Node, after: ts.Node): boolean {
  if (isParameterName(before) && isParameterName(after)) return true;
  if (before.kind !== after.kind) return false;
  if (ts.isToken(before)) return before.getText() === after.getText();
  return onlyAdds(partsOf(before), partsOf(after));
}

/**
 * Whether `after` is `before` with more overloads, class members, or optional members and
 * parameters. It reads the syntax alone, so it takes any other change for a break.
 */
export function onlyAdds(before: readonly ts.Node[], after: readonly ts.Node[]): boolean {
  let kept = 0;
  for (const part of after) {
    if (kept < before.length && grew(before[kept]!, part)) kept++;
    else if (!isHarmless(part, before, kept === before.length)) return false;
  }
  return kept === before.length;
}
