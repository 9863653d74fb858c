import { didYouMean, messageOf, ToolError } from '@tenon/toolkit';
import type { Command, Environment } from './command';
import { commands } from './commands';
import { commandHelp, mainHelp } from './help';
import { ownVersion } from './own-package';
import { parseCall } from './parse-call';

const isHelp = (word: string): boolean => word === '--help' || word === '-h';

async function findCommand(name: string): Promise<Command> {
  if (Object.hasOwn(commands, name)) return (await commands[name]!()).command;
  const hint = didYouMean(name, Object.keys(commands));
  throw new ToolError(`unknown command "${name}"${hint}; see tenon --help`);
}

async function helpFor(name: string | undefined, { output }: Environment): Promise<string> {
  if (name) return commandHelp(await findCommand(name), output.style);
  return mainHelp(await Promise.all(Object.keys(commands).map(findCommand)), output.style);
}

async function dispatch([name, ...argv]: string[], environment: Environment): Promise<number> {
  const print = (text: string): 0 => (environment.output.line(text), 0);
  if (name === '--version' || name === '-v') return print(ownVersion());
  if (name === undefined || name === 'help' || isHelp(name)) {
    return print(await helpFor(argv[0], environment));
  }
  const flags = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  if (flags.some(isHelp)) return print(await helpFor(name, environment));

  const command = await findCommand(name);
  let call: ReturnType<typeof parseCall>;
  try {
    call = parseCall(command, argv);
  } catch (error) {
    throw new ToolError(`${messageOf(error)}; see tenon ${name} --help`);
  }
  return command.run({ ...environment, ...call });
}

/** Runs one command line and gives its exit code. No error may pass for a finding, so all are 2. */
export async function runCli(argv: string[], environment: Environment): Promise<number> {
  try {
    return await dispatch(argv, environment);
  } catch (error) {
    environment.output.error(messageOf(error));
    if (process.env.TENON_DEBUG) console.error(error);
    return 2;
  }
}
