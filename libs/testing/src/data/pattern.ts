import { RegExpParser, type AST } from '@eslint-community/regexpp';
import type { Random } from './random';

const range = (from: number, to: number): string[] =>
  Array.from({ length: to - from + 1 }, (_, index) => String.fromCodePoint(from + index));

/** Where to look for a member of a character class, the most readable first. */
const BLOCKS = [
  [0x21, 0x7e],
  [0x20, 0x20],
  [0xa1, 0x24f],
  [0x250, 0xd7ff],
  [0x1f300, 0x1f64f],
  [0x00, 0xa0],
  [0xe000, 0xffff],
] as const;

/** How to write one text. */
export interface Style {
  /** Repeats as little as possible, apart from this many characters more. */
  spare?: number;
  /** Uses punctuation and both cases, which lookaheads tend to ask for. */
  varied?: boolean;
}

interface Draft extends Style {
  random: Random;
  groups: Map<AST.Node, string>;
}

/** A regular expression that can write text as well as test it. */
export class Pattern {
  static readonly #known = new Map<string, Pattern | undefined>();
  readonly #tree: AST.Pattern;
  readonly #members = new Map<string, { all: string[]; plain: string[] }>();

  private constructor(readonly expression: RegExp) {
    const { source, unicode } = expression;
    this.#tree = new RegExpParser().parsePattern(source, 0, source.length, { unicode });
  }

  /** A shape's pattern has no flags, so it is read as Unicode wherever it can be. */
  static of(source: string): Pattern | undefined {
    const compile = (flags: string): Pattern | undefined => {
      try {
        return new Pattern(new RegExp(source, flags));
      } catch {
        return undefined;
      }
    };
    if (!this.#known.has(source)) this.#known.set(source, compile('u') ?? compile(''));
    return this.#known.get(source);
  }

  /** Whether it is fixed text, as from `startsWith`, and so says nothing of the rest. */
  get isLiteral(): boolean {
    const [first, second] = this.#tree.alternatives;
    return !second && first!.elements.every(({ type }) => /^(Character|Assertion)$/.test(type));
  }

  /** Text that matches, unless an assertion refuses it: the caller tests it and asks again. */
  write(random: Random, style: Style = {}): string {
    return this.#write(this.#tree, { ...style, random, groups: new Map() });
  }

  #write(node: AST.Node, draft: Draft): string {
    switch (node.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        const { elements } = draft.random.pick(node.alternatives);
        const text = elements.map((element) => this.#write(element, draft)).join('');
        draft.groups.set(node, text);
        return text;
      }
      case 'Quantifier':
        return this.#repeat(node, draft);
      case 'Character':
        return String.fromCodePoint(node.value);
      case 'CharacterClass':
      case 'CharacterSet': {
        const { all, plain } = this.#membersOf(node.raw);
        return draft.random.pick(draft.varied || !plain.length ? all : plain) ?? '';
      }
      case 'Backreference':
        return [node.resolved]
          .flat()
          .map((group) => draft.groups.get(group) ?? '')
          .join('');
      default:
        return '';
    }
  }

  #repeat({ element, min, max }: AST.Quantifier, draft: Draft): string {
    const { random } = draft;
    const isGroup = element.type.endsWith('Group');
    const usual = isGroup || max === 1 ? min + random.integer(0, 1) : random.integer(3, 8);
    const count = draft.spare === undefined ? Math.min(max, Math.max(min, usual)) : min;
    let text = '';
    for (let done = 0; done < max && (done < count || (draft.spare ?? 0) > 0); done++) {
      const piece = this.#write(element, draft);
      text += piece;
      if (done >= count) draft.spare! -= piece.length || 1;
    }
    return text;
  }

  /** Asks the engine itself, which knows every negation and Unicode property. */
  #membersOf(raw: string): { all: string[]; plain: string[] } {
    if (!this.#members.has(raw)) {
      const test = new RegExp(`^${raw}$`, this.expression.flags);
      let all: string[] = [];
      for (const [from, to] of BLOCKS) {
        all = range(from, to).filter((char) => test.test(char));
        if (all.length) break;
      }
      const lower = all.filter((char) => /[a-z\d]/.test(char));
      const upper = all.filter((char) => /[A-Z\d]/.test(char));
      this.#members.set(raw, { all, plain: lower.length < upper.length ? upper : lower });
    }
    return this.#members.get(raw)!;
  }
}
