import { randomBytes, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Config } from '../config';
import { errorCode, StartupError } from '../startup-error';

/** Linking a finished draft into place means that, of two processes, both read the winner's key. */
async function createKeyFile(file: string): Promise<void> {
  const draft = `${file}.${randomUUID()}`;
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  await writeFile(draft, `v1:${randomBytes(32).toString('hex')}\n`, { mode: 0o600 });
  try {
    await link(draft, file);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  } finally {
    await rm(draft);
  }
}

/** The key that signs tokens: the configured secret, or one made on first run in the data folder. */
export async function loadSigningKey({ jwtSecret, dataDir }: Config): Promise<Uint8Array> {
  if (jwtSecret) return Buffer.from(jwtSecret);
  const file = join(dataDir, 'jwt.key');
  if (!existsSync(file)) await createKeyFile(file);
  const hex = /^v1:([\da-f]{64})\s*$/.exec(await readFile(file, 'utf8'))?.[1];
  if (!hex) throw new StartupError(`${file} is damaged. Deleting it signs everybody out.`);
  return Buffer.from(hex, 'hex');
}
