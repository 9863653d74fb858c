#!/usr/bin/env node
import { messageOf } from '@tenon/toolkit';
import { createOutput } from './output';
import { runCli } from './run-cli';

const { stdout, stderr } = process;
const writeOut = stdout.write.bind(stdout);
const writeErr = stderr.write.bind(stderr);
let finished = false;

// Standard output is the command's alone: what a user's module prints goes to standard error.
stdout.write = writeErr;

const output = createOutput(
  { write: writeOut, isTTY: stdout.isTTY },
  { write: writeErr, isTTY: stderr.isTTY },
  process.env,
);

/** Exits once the pipes have taken everything, even if a user's module left a server or timer. */
async function exit(code: number): Promise<void> {
  finished = true;
  process.exitCode = code;
  await Promise.all([writeOut, writeErr].map((write) => new Promise((done) => write('', done))));
  process.exit();
}

function fail(error: unknown): void {
  output.error(messageOf(error));
  void exit(2);
}

stderr.on('error', () => {});
stdout.on('error', (error: NodeJS.ErrnoException) => {
  // The reader has gone, as `head` does. That is no fault, and the exit code still stands.
  if (error.code === 'EPIPE' || process.exitCode === 2) return;
  output.error(`cannot write the output: ${messageOf(error)}`);
  void exit(2);
});
process.on('uncaughtException', fail);
process.on('exit', () => {
  if (finished) return;
  output.error('stopped early: a module called process.exit() or waits for ever');
  process.exitCode = 2;
});

/** A signal that Ctrl-C aborts. Until a command asks for one, Ctrl-C just ends the process. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => controller.abort());
  return controller.signal;
}

runCli(process.argv.slice(2), { cwd: process.cwd(), output, interruption }).then(exit, fail);
