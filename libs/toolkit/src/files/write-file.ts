import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { ToolError, fileError, naming } from '../tool-error';
import { decodeText } from './decode-text';

export interface WriteOptions {
  cwd: string;
  force?: boolean;
  /** Whether the file's present text is this command's own output, told by a mark in it. */
  isOurs?(text: string): boolean;
}

export type WriteResult = 'created' | 'updated' | 'unchanged';

/** Replaces a file in one step, so that a failure loses nothing. Its mode and links to it stay. */
export function replaceFile(path: string, content: string | Buffer): void {
  const present = fs.statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/null, must not be replaced by a file.
  if (present && !present.isFile()) return fs.writeFileSync(path, content);
  const target = present ? fs.realpathSync(path) : path;
  if (present) fs.accessSync(target, fs.constants.W_OK);
  else fs.mkdirSync(dirname(target), { recursive: true });

  const draft = join(dirname(target), `.${basename(target).slice(0, 64)}.${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, content, { flag: 'wx' });
    if (present) fs.chmodSync(draft, present.mode);
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function mayReplace(bytes: Buffer, { force, isOurs }: WriteOptions): boolean {
  if (force || !bytes.length) return true;
  try {
    return isOurs?.(decodeText(bytes)) ?? false;
  } catch {
    return false;
  }
}

/** What `writeOutput` would do. It throws where that would refuse. */
export function planWrite(file: string, text: string, options: WriteOptions): WriteResult {
  const path = resolve(options.cwd, file);
  let present: Buffer;
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (!stats || !(stats.isFile() || stats.isDirectory())) return 'created';
    present = fs.readFileSync(path);
  } catch (error) {
    throw fileError(file, error);
  }
  if (present.equals(Buffer.from(text))) return 'unchanged';
  if (mayReplace(present, options)) return 'updated';
  throw new ToolError(
    `${file}: has text that this command did not write; pass --force to overwrite it`,
  );
}

/** Writes a command's output, but never over someone else's file without `force`. */
export function writeOutput(file: string, text: string, options: WriteOptions): WriteResult {
  const result = planWrite(file, text, options);
  if (result !== 'unchanged') naming(file, () => replaceFile(resolve(options.cwd, file), text));
  return result;
}
