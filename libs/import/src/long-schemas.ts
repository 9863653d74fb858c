import { flat, render, type Code } from './code/code';
import { claimSchemaName } from './code/names';

/** An inline schema that is longer than this, on one line, would bury its route. */
const LONGEST_INLINE = 600;

/** The long inline schemas of bodies, each declared once however many routes repeat it. */
export class LongSchemas {
  readonly statements: string[] = [];
  readonly #names = new Map<string, string>();
  readonly #identifiers: Set<string>;

  constructor(identifiers: Set<string>) {
    this.#identifiers = identifiers;
  }

  /** The schema itself if it is short, and otherwise its name. */
  shorten(schema: Code, wantedName: string): Code {
    const text = flat(schema);
    if (text.length <= LONGEST_INLINE) return schema;
    if (!this.#names.has(text)) {
      const name = claimSchemaName(wantedName, this.#identifiers);
      this.#names.set(text, name);
      this.statements.push(render([`export const ${name} = `, schema, ';']));
    }
    return this.#names.get(text)!;
  }
}
