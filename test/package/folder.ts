import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

// `npm run` hands this checkout's settings down, and `legacy-peer-deps` would hide a peer conflict.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_(legacy_peer_deps|local_prefix)|node_env|node_path)$/i.test(name),
    ),
  ),
  NEXT_TELEMETRY_DISABLED: '1',
};

/** What a command prints. If it fails, the error holds all of its output. */
export const run = (cwd: string, command: string, ...args: string[]) =>
  new Promise<string>((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: 2 ** 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });

/** A new project with these packages installed and the test programs beside them. */
export async function installFolder(scratch: string, ...packages: string[]) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  writeFileSync(join(folder, 'package.json'), '{ "name": "user", "private": true }');
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  cpSync(join(import.meta.dirname, 'programs'), folder, { recursive: true });
  return folder;
}
