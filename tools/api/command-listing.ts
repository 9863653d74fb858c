// The `tenon` command's listing has one promise a line, so that a lost line is a break.
import type { Command, OptionSpec } from '../../libs/cli/src/command';
import { linesOnlyIn, type Difference } from './difference';

function optionFacts(spec: OptionSpec): (string | false | undefined)[] {
  return [
    spec.type === 'boolean'
      ? 'is a switch'
      : `takes ${spec.choices ? 'a choice' : `any ${spec.type}`}`,
    ...(spec.choices ?? []).map((choice) => `takes ${choice}`),
    spec.short && `is also -${spec.short}`,
    spec.required && 'is required',
    spec.multiple && 'repeats',
    spec.default !== undefined && `defaults to ${JSON.stringify(spec.default)}`,
    spec.min !== undefined && `is at least ${spec.min}`,
    spec.max !== undefined && `is at most ${spec.max}`,
  ];
}

function commandFacts(command: Command): string[] {
  const about = (subject: string, facts: (string | false | undefined)[]): string[] =>
    facts.flatMap((fact) => (fact ? `${subject} ${fact}` : []));
  return [
    ...Object.entries(command.arguments).flatMap(([name, spec], index) =>
      about(`argument ${index + 1}`, [
        `is ${name.toUpperCase()}`,
        !spec.optional && 'is required',
        spec.multiple && 'repeats',
      ]),
    ),
    ...Object.keys(command.options)
      .sort()
      .flatMap((name) => about(`--${name}`, optionFacts(command.options[name]!))),
  ];
}

/** Lists each subcommand, by the name that calls it, with its arguments and flags. */
export const listCommands = (commands: Record<string, Command>): string =>
  Object.keys(commands)
    .sort()
    .map((name) => [name, ...commandFacts(commands[name]!).map((fact) => `${name} ${fact}`), ''])
    .map((lines) => lines.join('\n'))
    .join('\n');

const DEMAND = / is (required|at least -?\d+|at most -?\d+)$/;

/** To drop a demand on the caller breaks nothing. To add one does, unless its subject is new. */
export function compareCommands(before: string, after: string): Difference[] {
  const wasListed = (subject: string): boolean => `\n${before}`.includes(`\n${subject}`);
  const narrows = (line: string): boolean => {
    const demand = DEMAND.exec(line);
    if (!demand) return false;
    const isRequired = demand[1] === 'required';
    return wasListed(isRequired ? `${line.split(' ')[0]}\n` : `${line.slice(0, demand.index)} `);
  };
  return [
    ...linesOnlyIn(before, after).map((line) => ({
      breaks: !DEMAND.test(line),
      summary: `"${line}" no longer holds`,
      lines: [],
    })),
    ...linesOnlyIn(after, before).map((line) => ({
      breaks: narrows(line),
      summary: `"${line}" is new`,
      lines: [],
    })),
  ];
}
