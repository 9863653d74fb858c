import ts from 'typescript';
import type { Declarations } from './declarations';
import { printStatement } from './print-statement';
import {
  byName,
  isForeign,
  statementOf,
  targetOf,
  type Export,
  type Foreign,
  type Target,
} from './symbols';

export interface Entry {
  specifier: string;
  file: ts.SourceFile;
  exports: Export[];
}

/** For each declaration, the one entry that lists it in full, and its name there. */
export type Homes = Map<ts.Symbol, Foreign>;

const renaming = (name: string, as: string): string => (name === as ? name : `${name} as ${as}`);

const taking = ({ name, from }: Foreign, as: string): string =>
  `${name === '*' ? `* as ${as}` : `{ ${renaming(name, as)} }`} from '${from}'`;

const isAugmentation = (node: ts.Node): boolean =>
  ts.isModuleDeclaration(node) &&
  (ts.isStringLiteral(node.name) || Boolean(node.flags & ts.NodeFlags.GlobalAugmentation));

/**
 * Writes one entry's exports, and every type that they lead to, as one module. A type with no home
 * yet is listed here, and added to `homes` so that later entries only point to it.
 */
export class EntryListing {
  /** What the listing mentions, by the name that it has here. Printing one may add more. */
  readonly #mentioned = new Map<string, Target>();
  readonly #files = new Set<ts.SourceFile>();

  constructor(
    private readonly declarations: Declarations,
    private readonly entry: Entry,
    private readonly homes: Homes,
  ) {}

  print(): string {
    const { exports, file } = this.entry;
    for (const { name, target } of exports) this.#mentioned.set(name, this.#locate(target));
    const exported = exports.map((item) => this.#printExport(item));

    const imports: { name: string; text: string }[] = [];
    const hidden: typeof imports = [];
    const augmentations: string[] = [];
    const listed = new Set(exports.map(({ name }) => name));
    const listMentioned = (): void => {
      for (const [name, target] of this.#mentioned) {
        if (listed.has(name)) continue;
        listed.add(name);
        if (isForeign(target)) imports.push({ name, text: `import ${taking(target, name)};` });
        else {
          hidden.push({ name, text: this.#printSymbol(target, '') });
          this.homes.set(target, { name, from: this.entry.specifier });
        }
      }
    };
    listMentioned();
    // An augmentation may mention more types, and their files join this loop.
    for (const { statements } of this.#files) {
      for (const statement of statements.filter(isAugmentation)) {
        augmentations.push(`declare ${this.#printStatement(statement)}`);
      }
      listMentioned();
    }

    const texts = (list: typeof imports): string[] => list.sort(byName).map(({ text }) => text);
    return [
      imports.length ? '// Listed with other entries, exported or not, or taken from peers.' : '',
      texts(imports).join('\n'),
      ...file.statements.filter((node) => this.#isPeerStar(node)).map((node) => node.getText()),
      ...exported,
      ...augmentations,
      hidden.length ? '// Not exported, but part of the signatures above.' : '',
      ...texts(hidden),
    ].join('\n\n');
  }

  #isPeerStar(node: ts.Statement): boolean {
    if (!ts.isExportDeclaration(node) || node.exportClause) return false;
    const module = this.declarations.checker.getSymbolAtLocation(node.moduleSpecifier!);
    // Its other declarations may be this package's augmentations.
    const file = module?.declarations?.find(ts.isSourceFile);
    return !file || !this.declarations.isOwn(file);
  }

  /** What another entry lists in full is foreign to this one. */
  #locate(target: Target): Target {
    const home = isForeign(target) ? undefined : this.homes.get(target);
    return home && home.from !== this.entry.specifier ? home : target;
  }

  /** Two types may have one name. The second to be met gets a number. */
  #mention(target: Target, preferred: string): string {
    const isSame = (other: Target): boolean =>
      isForeign(target) && isForeign(other)
        ? target.name === other.name && target.from === other.from
        : target === other;
    for (const [name, other] of this.#mentioned) if (isSame(other)) return name;
    let name = preferred;
    for (let count = 2; this.#mentioned.has(name); count++) name = `${preferred}_${count}`;
    this.#mentioned.set(name, target);
    return name;
  }

  #printExport({ name, target: declared, withoutValue }: Export): string {
    const target = this.#locate(declared);
    const keyword = withoutValue ? 'export type' : 'export';
    if (isForeign(target)) return `${keyword} ${taking(target, name)};`;
    const first = this.#mention(target, name);
    const line = `${keyword} { ${renaming(first, name)} };`;
    if (first !== name) return line;
    return withoutValue
      ? `${this.#printSymbol(target, '')}\n${line}`
      : this.#printSymbol(target, 'export ');
  }

  #printSymbol(symbol: ts.Symbol, prefix: string): string {
    return symbol
      .declarations!.flatMap((declaration) => statementOf(declaration) ?? [])
      .map((statement) => prefix + this.#printStatement(statement))
      .join('\n');
  }

  #printStatement(statement: ts.Statement): string {
    this.#files.add(statement.getSourceFile());
    return printStatement(statement, (identifier) => {
      const symbol = this.declarations.checker.getSymbolAtLocation(identifier);
      const found = symbol && targetOf(this.declarations, symbol);
      if (!found) return undefined;
      const target = this.#locate(found);
      const isNameless = target.name === '*' || target.name === 'default';
      return this.#mention(target, isNameless ? identifier.text : target.name);
    });
  }
}
