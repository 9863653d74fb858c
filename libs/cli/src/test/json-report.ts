import { runTenon } from './run-tenon';

/** Runs a command with `--json`, and gives its report beside the exit code. */
export async function report(argv: string[], project: { cwd: string }) {
  const { code, stdout, stderr } = await runTenon([...argv, '--json'], project);
  if (!stdout) throw new Error(stderr);
  return { code, ...JSON.parse(stdout) };
}

export const codesOf = (items: { code: string }[]) => items.map(({ code }) => code);
