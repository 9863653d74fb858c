import type { ToolContext } from '@tenon/toolkit';
import type { Output } from './output';

export interface ArgumentSpec {
  description: string;
  optional?: boolean;
  /** Takes all the arguments that are left. */
  multiple?: boolean;
}

export interface OptionSpec {
  type: 'boolean' | 'string' | 'integer';
  description: string;
  short?: string;
  /** How the help names the value: `FILE` in `--out FILE`. */
  value?: string;
  default?: string | number;
  required?: boolean;
  /** May be given several times. */
  multiple?: boolean;
  choices?: readonly string[];
  /** An integer's bounds. The lowest is 0 unless given. */
  min?: number;
  max?: number;
}

type ArgumentValue<T> = T extends { multiple: true }
  ? string[]
  : T extends { optional: true }
    ? string | undefined
    : string;

type OptionItem<T> = T extends { type: 'integer' }
  ? number
  : T extends { choices: readonly (infer UChoice)[] }
    ? UChoice
    : string;

type OptionValue<T> = T extends { type: 'boolean' }
  ? boolean
  : T extends { multiple: true }
    ? OptionItem<T>[]
    : T extends { default: unknown } | { required: true }
      ? OptionItem<T>
      : OptionItem<T> | undefined;

/** What a command gets from the process that runs it. */
export interface Environment {
  /** Paths are relative to this, never to `process.cwd()`. */
  cwd: string;
  output: Output;
  /** For a command that runs until it is stopped: a signal that aborts on Ctrl-C. */
  interruption(): AbortSignal;
}

type Arguments = Record<string, ArgumentSpec>;
type Options = Record<string, OptionSpec>;

export interface Call<TArguments = Arguments, TOptions = Options> extends Environment {
  args: { [K in keyof TArguments]: ArgumentValue<TArguments[K]> };
  options: { [K in keyof TOptions]: OptionValue<TOptions[K]> };
}

/** 0 is success and 1 a finding. For 2, throw a `ToolError`. */
export type ExitCode = 0 | 1;

export interface Command<TArguments = Arguments, TOptions = Options> {
  name: string;
  summary: string;
  /** More for the command's own help. */
  details?: string;
  /** In the order in which they are given. */
  arguments: TArguments;
  /** By their long names, such as `'dry-run'`. */
  options: TOptions;
  examples?: string[];
  /** The process exits when this settles, so a server waits here for `interruption()`. */
  run(call: Call<TArguments, TOptions>): ExitCode | Promise<ExitCode>;
}

/** Types `run` from the arguments and options beside it. */
export const defineCommand = <const TArguments extends Arguments, const TOptions extends Options>(
  command: Command<TArguments, TOptions>,
): Command => command as unknown as Command;

/** Shows what a tool says along the way. */
export const toolContext = ({ cwd, output }: Environment): ToolContext => ({
  cwd,
  onWarning: output.warn,
  onProgress: output.progress,
});
