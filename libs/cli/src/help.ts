import type { Command, OptionSpec } from './command';
import type { Style } from './output';

type Row = [term: string, meaning: string];

function section(title: string, rows: Row[], style: Style): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  const lines = rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`.trimEnd());
  return rows.length ? [style.bold(title), ...lines].join('\n') : '';
}

function flagOf(name: string, { type, value, choices }: OptionSpec): string {
  if (type === 'boolean') return `--${name}`;
  return `--${name} ${value ?? choices?.join('|') ?? (type === 'integer' ? 'N' : 'TEXT')}`;
}

function usageOf(command: Command): string {
  const args = Object.entries(command.arguments).map(([name, { optional, multiple }]) => {
    const word = name.toUpperCase() + (multiple ? '...' : '');
    return optional ? `[${word}]` : word;
  });
  const required = Object.entries(command.options)
    .filter(([, spec]) => spec.required)
    .map(([name, spec]) => flagOf(name, spec));
  return ['tenon', command.name, ...args, ...required, '[options]'].join(' ');
}

const optionRow = ([name, spec]: [string, OptionSpec]): Row => [
  (spec.short ? `-${spec.short}, ` : '    ') + flagOf(name, spec),
  spec.description + (spec.default === undefined ? '' : ` (default: ${spec.default})`),
];

const HELP_ROW: Row = ['-h, --help', 'Show this help'];

export function commandHelp(command: Command, style: Style): string {
  const args = Object.entries(command.arguments).map(([name, { description }]): Row => [
    name.toUpperCase(),
    description,
  ]);
  return [
    `${style.bold('Usage:')} ${usageOf(command)}`,
    command.summary,
    command.details,
    section('Arguments:', args, style),
    section('Options:', [...Object.entries(command.options).map(optionRow), HELP_ROW], style),
    section('Examples:', command.examples?.map((example) => [example, '']) ?? [], style),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function mainHelp(commands: Command[], style: Style): string {
  const rows = commands.map(({ name, summary }): Row => [name, summary]);
  return [
    `${style.bold('Usage:')} tenon COMMAND [options]`,
    section('Commands:', rows, style),
    section('Options:', [HELP_ROW, ['-v, --version', 'Show the version']], style),
    'Each command has its own --help.\n' +
      'Exit 0 is success, 1 a finding, and 2 a wrong call or unreadable input.',
  ].join('\n\n');
}
