export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

const ESCAPE = String.raw`\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|.)`;
// Escapes and group names are matched only so that their letters are left alone.
const TOKENS = String.raw`${ESCAPE}|\(\?<\w+>|\[(?:\\.|[^\]\\])*\]|[a-zA-Z]`;
const CLASS_TOKENS = `${ESCAPE}|[a-z]-[a-z]|[A-Z]-[A-Z]|[^]-[^\\]]|[a-zA-Z]`;

const isLetters = (token: string): boolean => /^(?:[a-z](?:-[a-z])?|[A-Z](?:-[A-Z])?)$/.test(token);
const bothCases = (token: string): string => token.toLowerCase() + token.toUpperCase();

const ignoringCase = (source: string): string =>
  source.replace(new RegExp(TOKENS, 'g'), (token) => {
    if (isLetters(token)) return `[${bothCases(token)}]`;
    if (!token.startsWith('[')) return token;
    const members = token
      .slice(1)
      .replace(new RegExp(CLASS_TOKENS, 'g'), (part) => (isLetters(part) ? bothCases(part) : part));
    return `[${members}`;
  });

/** A regular expression as a pattern, which has no flags; `undefined` if it depends on them. */
export function patternOf({ source, ignoreCase, multiline, dotAll }: RegExp): string | undefined {
  if (multiline || dotAll) return undefined;
  if (!ignoreCase) return source;
  const hasOtherLetters = [...source].some(
    (char) => char > '~' && char.toLowerCase() !== char.toUpperCase(),
  );
  return hasOtherLetters ? undefined : ignoringCase(source);
}
