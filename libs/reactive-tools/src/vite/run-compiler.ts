import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { CompileReport, Problem } from '../report';

export interface Compilation {
  /** Absent if the command could not get as far as the contracts. */
  report?: CompileReport;
  errors: string[];
  warnings: string[];
}

/** The `tenon` command of the same installation that the project's contracts import. */
function findCommand(root: string): string {
  const require = createRequire(join(root, 'package.json'));
  const manifest = require.resolve('tenon-rest/package.json');
  return join(dirname(manifest), require(manifest).bin.tenon);
}

const describe = ({ message, remedies = [] }: Problem): string =>
  [message, ...remedies].join('\n  - ');

async function run(root: string, flags: string[], signal?: AbortSignal): Promise<Compilation> {
  const argv = [findCommand(root), 'compile', '--json', ...flags];
  const child = spawn(process.execPath, argv, {
    cwd: root,
    signal,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  const [code, killedBy] = await once(child, 'close');
  if (!stdout || (code !== 0 && code !== 1)) {
    const cause = stderr.trim().replace(/^tenon: /gm, '');
    throw new Error(cause || `tenon compile ended with ${killedBy ?? code}`);
  }
  const report: CompileReport = JSON.parse(stdout);
  const ofLevel = (level: Problem['level']): string[] =>
    report.problems.filter((problem) => problem.level === level).map(describe);
  return { report, errors: ofLevel('error'), warnings: ofLevel('warning') };
}

/** Runs `tenon compile` as a process, so that nothing a contract's module does can outlast it. */
export const runCompiler: typeof run = (...args) =>
  run(...args).catch((error: Error) => ({ errors: [error.message], warnings: [] }));
