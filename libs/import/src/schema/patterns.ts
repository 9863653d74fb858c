import { createContext, Script } from 'node:vm';

/** Syntax of other engines that JavaScript would take, in silence, for plain letters. */
const FOREIGN = /\\[AZzQEhHRG]|\[:\w+:\]/;

/** A pattern as JavaScript reads it, unless it would refuse it or read it otherwise. */
export function compilePattern(pattern: string): RegExp | undefined {
  const escapes = pattern.replaceAll('\\\\', '');
  if (FOREIGN.test(escapes)) return undefined;
  try {
    return new RegExp(pattern, /\\[pP]|\\[ux]\{|\p{Emoji_Presentation}/u.test(escapes) ? 'u' : '');
  } catch {
    return undefined;
  }
}

const PATIENCE_MS = 2000;
const TEST = new Script('expression.test(text)');
const scope = createContext({});
const answers = new Map<string, boolean>();

/** Whether text matches. A pattern that backtracks without end must not hang the import. */
export function matchesPattern(pattern: string, text: string): boolean {
  const question = JSON.stringify([pattern, text]);
  if (!answers.has(question)) {
    Object.assign(scope, { expression: compilePattern(pattern) ?? /(?:)/, text });
    try {
      answers.set(question, TEST.runInContext(scope, { timeout: PATIENCE_MS }));
    } catch {
      answers.set(question, false);
    }
  }
  return answers.get(question)!;
}
