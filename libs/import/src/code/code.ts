/** Source text that may be laid out on one line or several. Strings hold no line breaks. */
export type Code = string | Block | Code[];

/** Items between brackets: all on one line if they fit, and otherwise one to a line. */
interface Block {
  open: string;
  items: Item[];
  close: string;
  separator: string;
  /** On one line. */
  width: number;
}

export interface Item {
  code: Code;
  /** A whole comment, for the line above. */
  comment?: string | undefined;
}

const LINE_WIDTH = 100;
const INDENT = '  ';

function widthOf(code: Code): number {
  if (typeof code === 'string') return code.length;
  return Array.isArray(code) ? code.reduce((sum, part) => sum + widthOf(part), 0) : code.width;
}

export function block(
  open: string,
  items: Item[],
  close: string,
  { separator = ',', tall = false } = {},
): Code {
  if (!items.length) return open.trim() + close.trim();
  const width =
    tall || items.some((item) => item.comment)
      ? Infinity
      : items.reduce((sum, item) => sum + widthOf(item.code) + 2, open.length + close.length - 2);
  return { open, items, close, separator, width };
}

const itemsOf = (codes: Code[]): Item[] => codes.map((code) => ({ code }));

export const list = (codes: Code[]): Code => block('[', itemsOf(codes), ']');

const isBlock = (code: Code | undefined): code is Block =>
  typeof code === 'object' && !Array.isArray(code);

const SHORT = 24;

/** A call. A last argument in brackets of its own shares the call's lines. */
export function call(callee: string, ...args: Code[]): Code {
  const leading = isBlock(args.at(-1)) ? args.slice(0, -1) : args;
  return widthOf(leading) <= SHORT
    ? [`${callee}(`, joined(args, ', '), ')']
    : [callee, block('(', itemsOf(args), ')')];
}

export const joined = (codes: Code[], separator: string): Code =>
  codes.flatMap((code, index) => (index ? [separator, code] : [code]));

/** A union of types. A long one takes a line for each. */
export const choice = (types: Code[]): Code =>
  widthOf(types) <= LINE_WIDTH / 2
    ? joined(types, ' | ')
    : block('(', itemsOf(types.map((type) => ['| ', type])), ')', { separator: '', tall: true });

/** The code on one line and without comments, by which two pieces can be compared. */
export function flat(code: Code): string {
  if (typeof code === 'string') return code;
  if (Array.isArray(code)) return code.map(flat).join('');
  return (
    code.open + code.items.map((item) => flat(item.code)).join(`${code.separator} `) + code.close
  );
}

const partsOf = (code: Code): (string | Block)[] =>
  Array.isArray(code) ? code.flatMap(partsOf) : [code];

function addLines(code: Code, indent: string, lines: string[]): void {
  const parts = partsOf(code);
  let line = indent;
  parts.forEach((part, index) => {
    if (typeof part === 'string') return void (line += part);
    const rest = parts.slice(index + 1);
    const next = rest.findIndex(isBlock);
    const trailing = next < 0 ? widthOf(rest) : widthOf(rest.slice(0, next)) + 1;
    if (line.length + part.width + trailing <= LINE_WIDTH) return void (line += flat(part));
    lines.push(line + part.open.trim());
    for (const item of part.items) {
      if (item.comment) lines.push(indent + INDENT + item.comment);
      addLines([item.code, part.separator], indent + INDENT, lines);
    }
    line = indent + part.close.trim();
  });
  lines.push(line);
}

export function render(code: Code): string {
  const lines: string[] = [];
  addLines(code, '', lines);
  return lines.join('\n');
}
