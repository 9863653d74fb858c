import { LEVELS, type Change, type Level } from '@tenon/diff';
import { plural } from '@tenon/toolkit';
import { printable, type Output } from '../../output';

export type Format = 'text' | 'markdown' | 'json';

const LONGEST_FIELD = 120;

function placeOf({ in: part, field = '' }: Change): string {
  const half = LONGEST_FIELD / 2;
  const short =
    field.length > LONGEST_FIELD ? `${field.slice(0, half)}…${field.slice(-half)}` : field;
  return [part, short].filter(Boolean).join(' ');
}

const textOf = ({ message, schema }: Change): string =>
  schema ? `${message} (in ${schema})` : message;

function countsOf(changes: Change[]): Record<Level, number> {
  const counts = { breaking: 0, warning: 0, safe: 0 };
  for (const { level } of changes) counts[level]++;
  return counts;
}

function summaryOf(changes: Change[], ignored: number): string {
  const { breaking, warning, safe } = countsOf(changes);
  const found = [
    plural(breaking, 'breaking change'),
    plural(warning, 'warning'),
    plural(safe, 'safe change'),
  ];
  return `${changes.length ? found.join(', ') : 'No changes'}${ignored ? ` (${ignored} ignored)` : ''}`;
}

function asText(changes: Change[], { style }: Output): string[] {
  const paint = { breaking: style.red, warning: style.yellow, safe: style.green };
  const lines = changes.flatMap((change, index) => {
    const place = placeOf(change);
    const text = printable(`${place && `${place}: `}${textOf(change)}`);
    const line = `  ${paint[change.level](change.level.padEnd(8))}  ${text} ${style.dim(`[${change.code}]`)}`;
    if (changes[index - 1]?.route === change.route) return [line];
    return [...(index ? [''] : []), style.bold(printable(change.route)), line];
  });
  return lines.length ? [...lines, ''] : [];
}

/** Text from a document must not become a link, a mention or markup. */
const cell = (text: string): string =>
  printable(text).replace(/[\\`*_[\]<>|&@#~!:$]/g, (char) => `&#${char.charCodeAt(0)};`);

function asMarkdown(changes: Change[]): string[] {
  const rows = LEVELS.flatMap((level) => changes.filter((change) => change.level === level)).map(
    (change) => {
      const cells = [change.level, change.route, placeOf(change), textOf(change), change.code];
      return `| ${cells.map(cell).join(' | ')} |`;
    },
  );
  return rows.length
    ? ['| Level | Route | Where | Change | Code |', '| --- | --- | --- | --- | --- |', ...rows, '']
    : [];
}

export function printChanges(
  changes: Change[],
  ignored: number,
  format: Format,
  output: Output,
): void {
  if (format === 'json')
    return output.json({ version: 1, summary: { ...countsOf(changes), ignored }, changes });
  const lines = format === 'markdown' ? asMarkdown(changes) : asText(changes, output);
  output.line([...lines, summaryOf(changes, ignored)].join('\n'));
}
