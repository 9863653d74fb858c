import { parseArgs } from 'node:util';
import { didYouMean, ToolError } from '@tenon/toolkit';
import type { Call, Command, OptionSpec } from './command';

type Parsed = Pick<Call, 'args' | 'options'>;

function optionValue(flag: string, spec: OptionSpec, text: string): string | number {
  if (spec.choices && !spec.choices.includes(text)) {
    throw new ToolError(`${flag} takes ${spec.choices.join(' or ')}, not "${text}"`);
  }
  if (spec.type !== 'integer') return text;
  const { min = 0, max = Number.MAX_SAFE_INTEGER } = spec;
  if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  const range = spec.max === undefined ? `of ${min} or more` : `from ${min} to ${max}`;
  throw new ToolError(`${flag} takes a whole number ${range}, not "${text}"`);
}

function nameArguments(command: Command, positionals: string[]): Parsed['args'] {
  const left = [...positionals];
  const args = Object.entries(command.arguments).map(([name, spec]) => {
    if (!left.length && !spec.optional) throw new ToolError(`${name.toUpperCase()} is missing`);
    return [name, spec.multiple ? left.splice(0) : left.shift()];
  });
  if (left.length) throw new ToolError(`unexpected argument "${left[0]}"`);
  return Object.fromEntries(args);
}

/** Checks a command line against the command's arguments and options. */
export function parseCall(command: Command, argv: string[]): Parsed {
  const specs = new Map(Object.entries(command.options));
  // Not strict: its own errors run to several lines.
  const { tokens, positionals } = parseArgs({
    args: argv,
    strict: false,
    tokens: true,
    options: Object.fromEntries(
      [...specs].map(([name, { type, short }]) => [
        name,
        { type: type === 'boolean' ? type : 'string', ...(short && { short }) } as const,
      ]),
    ),
  });

  const options: Record<string, unknown> = {};
  for (const [name, spec] of specs) {
    options[name] = spec.type === 'boolean' ? false : spec.multiple ? [] : spec.default;
  }
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const spec = specs.get(name);
    if (!spec) {
      const flags = [...specs.keys()].map((known) => `--${known}`);
      throw new ToolError(`unknown option ${rawName}${didYouMean(rawName, flags)}`);
    }
    if (spec.type === 'boolean') {
      if (value !== undefined) throw new ToolError(`${rawName} takes no value`);
      options[name] = true;
    } else if (!value || (!inlineValue && /^--?[a-z]/i.test(value))) {
      throw new ToolError(`${rawName} needs a value`);
    } else {
      const parsed = optionValue(rawName, spec, value);
      options[name] = spec.multiple ? [...(options[name] as unknown[]), parsed] : parsed;
    }
  }

  const args = nameArguments(command, positionals);
  for (const [name, spec] of specs) {
    if (spec.required && options[name] === undefined) throw new ToolError(`--${name} is missing`);
  }
  return { args, options: options as Parsed['options'] };
}
