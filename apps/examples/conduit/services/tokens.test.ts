import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { temporaryFolder } from '../test/processes';
import { loadSigningKey } from './signing-key';
import { Tokens } from './tokens';

test('a token holds for seven days, and only under its own key', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  const tokens = new Tokens(Buffer.alloc(32, 1));
  const token = await tokens.issue('someone');
  expect(await new Tokens(Buffer.alloc(32, 2)).verify(token)).toBeUndefined();
  vi.setSystemTime(Date.now() + 7 * 86_400_000 - 2000);
  expect(await tokens.verify(token)).toBe('someone');
  vi.setSystemTime(Date.now() + 2000);
  expect(await tokens.verify(token)).toBeUndefined();
});

test('first runs that overlap agree on one key, and another folder gets another', async () => {
  const dataDir = temporaryFolder();
  const [key, ...others] = await Promise.all([1, 2, 3].map(() => loadSigningKey({ dataDir })));
  expect(others).toEqual([key, key]);
  expect(readdirSync(dataDir)).toEqual(['jwt.key']);
  expect(await loadSigningKey({ dataDir: temporaryFolder() })).not.toEqual(key);
});

test('a configured secret is the key, and nothing is written', async () => {
  const [dataDir, jwtSecret] = [temporaryFolder(), 's'.repeat(32)];
  expect(await loadSigningKey({ dataDir, jwtSecret })).toEqual(Buffer.from(jwtSecret));
  expect(readdirSync(dataDir)).toEqual([]);
});

test('a damaged key file is refused', async () => {
  const dataDir = temporaryFolder();
  writeFileSync(join(dataDir, 'jwt.key'), '');
  await expect(loadSigningKey({ dataDir })).rejects.toThrow('jwt.key is damaged');
});
