import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { createOutput } from '../output';
import { runCli } from '../run-cli';
import { repository } from '../../../toolkit/src/test/project';

export interface Result {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Running {
  /** What has been printed so far. Wait on it with `vi.waitFor`. */
  printed: { stdout: string; stderr: string };
  done: Promise<Result>;
  /** Does what Ctrl-C does. */
  stop(): Promise<Result>;
}

/** Starts a command in this process. It is stopped when the test ends. */
export function startTenon(argv: string[], { cwd }: { cwd: string }): Running {
  const printed = { stdout: '', stderr: '' };
  const controller = new AbortController();
  const output = createOutput(
    { write: (text) => (printed.stdout += text) },
    { write: (text) => (printed.stderr += text) },
    {},
  );
  const done = runCli(argv, { cwd, output, interruption: () => controller.signal }).then(
    (code) => ({
      code,
      ...printed,
    }),
  );
  const stop = (): Promise<Result> => (controller.abort(), done);
  onTestFinished(async () => void (await stop()));
  return { printed, done, stop };
}

/** Runs a command to its end, in this process. */
export const runTenon = (argv: string[], project: { cwd: string }): Promise<Result> =>
  startTenon(argv, project).done;

/** Starts the command as a process of its own, which is slower: for pipes, signals and exits. */
export function spawnTenon(
  argv: string[],
  { cwd }: { cwd: string },
): Running & { child: ChildProcessWithoutNullStreams } {
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  const main = join(repository, 'libs/cli/src/main.ts');
  const env = { ...process.env, TSX_TSCONFIG_PATH: join(repository, 'tsconfig.json') };
  const child = spawn(process.execPath, ['--import', tsx, main, ...argv], { cwd, env });
  const printed = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.stderr += text));
  const done = new Promise<Result>((resolve) =>
    child.on('close', (code) => resolve({ code, ...printed })),
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, printed, done, stop: () => (child.kill('SIGINT'), done) };
}
