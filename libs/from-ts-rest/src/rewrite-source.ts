import { counterpartOf } from './specifiers';

const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//[^\n]*\n)*`;
const KEYWORD = String.raw`\b(?:from|import|module)`;
const LOADER = String.raw`\b(?:import|require(?:\.resolve)?|(?:jest|vi|mock|Bun)\s*\.\s*\w+)`;
const TYPE_ARGUMENT = String.raw`(?:<[^;]{0,200}?>)?`;

/** What stands before a string that names a module, and not just any string. */
const LEAD = new RegExp(
  String.raw`(?:${KEYWORD}${GAP}|${LOADER}${TYPE_ARGUMENT}${GAP}\(${GAP}|<reference\s+types\s*=\s*)$`,
);
const LONGEST_LEAD = 400;

/** Whether a place lies in a quoted string that began on its line, such as a sample of code. */
function isInString(text: string, index: number): boolean {
  const line = text.slice(Math.max(text.lastIndexOf('\n', index) + 1, index - LONGEST_LEAD), index);
  const bare = line.replace(/(['"`])(?:\\.|(?!\1)[^\\])*\1|\/\*.*?\*\/|\/\/.*/g, '');
  return /[=(:,[]\s*['"`]/.test(bare);
}

/** Rewrites each specifier in place. It reads no syntax tree, so Vue, Svelte and MDX files work too. */
export const rewriteSource = (text: string): string =>
  text.replace(
    /(['"`])(@ts-rest\/[\w/-]+)\1/g,
    (match, quote: string, specifier: string, index: number) => {
      const counterpart = counterpartOf(specifier);
      const isModule = LEAD.test(text.slice(Math.max(0, index - LONGEST_LEAD), index));
      return counterpart && isModule && !isInString(text, index)
        ? quote + counterpart + quote
        : match;
    },
  );
