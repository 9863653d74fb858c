import ts from 'typescript';
import { linesOnlyIn, type Difference } from './difference';
import { onlyAdds } from './only-adds';

/** All that a listing says of one name. */
interface Item {
  isPublic: boolean;
  statements: ts.Statement[];
  text: string;
}

type Items = Map<string, Item>;

function nameOf(statement: ts.Statement): string {
  let node: ts.Node | undefined = statement;
  if (ts.isVariableStatement(statement)) node = statement.declarationList.declarations[0];
  if (ts.isImportDeclaration(statement)) node = statement.importClause?.namedBindings;
  if (ts.isExportDeclaration(statement)) node = statement.exportClause;
  if (node && (ts.isNamedImports(node) || ts.isNamedExports(node))) node = node.elements[0];
  return ((node as ts.NamedDeclaration | undefined)?.name ?? statement).getText();
}

function readItems(listing: string): Items {
  const items: Items = new Map();
  const file = ts.createSourceFile('api.ts', listing, ts.ScriptTarget.Latest, true);
  for (const statement of file.statements) {
    const [name, text] = [nameOf(statement), statement.getText()];
    const item = items.get(name) ?? { isPublic: false, statements: [], text: '' };
    item.isPublic ||= /^(export|declare) /.test(text);
    item.statements.push(statement);
    item.text += `${text}\n`;
    items.set(name, item);
  }
  return items;
}

/** The exports whose signatures lead to a name, the nearest first. */
function exportsUsing(name: string, items: Items): string[] {
  const reached = new Set([name]);
  for (const used of reached) {
    if (items.get(used)!.isPublic) continue;
    for (const [user, { text }] of items)
      if (text.split(/[^\w$]+/).includes(used)) reached.add(user);
  }
  return [...reached].filter((user) => items.get(user)!.isPublic);
}

/** How an entry's listing differs from the one before, name by name. */
export function compareEntry(listedBefore: string, listedAfter: string): Difference[] {
  const [before, after] = [readItems(listedBefore), readItems(listedAfter)];
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name): Difference[] => {
    const [was, is] = [before.get(name), after.get(name)];
    if (was?.isPublic && !is?.isPublic) {
      return [{ breaks: true, summary: `${name} was removed`, lines: [] }];
    }
    if (!was?.isPublic && is?.isPublic) {
      return [{ breaks: false, summary: `${name} is new`, lines: [] }];
    }
    // A type that is not exported comes and goes with a signature, which is reported itself.
    if (!was || !is || was.text === is.text) return [];

    const breaks = !onlyAdds(was.statements, is.statements);
    const subject = was.isPublic
      ? name
      : `${name}, used by ${exportsUsing(name, before).join(', ')},`;
    const lines = [
      ...linesOnlyIn(was.text, is.text).map((line) => `- ${line}`),
      ...linesOnlyIn(is.text, was.text).map((line) => `+ ${line}`),
    ];
    return [{ breaks, summary: `${subject} has changed`, lines }];
  });
}
