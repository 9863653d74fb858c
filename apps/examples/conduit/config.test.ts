import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig } from './config';

test('unset and empty variables take the defaults', () => {
  expect(readConfig({ PORT: '', DATABASE_URL: '' })).toEqual({
    port: 3000,
    dataDir: resolve('.data'),
  });
});

test.each([
  ['PORT', '65536'],
  ['PORT', '-1'],
  ['PORT', '80.5'],
  ['PORT', '0x50'],
  ['DATABASE_URL', 'mysql://localhost/conduit'],
  ['CARD_DELAY_MS', '1s'],
  ['JWT_SECRET', 'short'],
  ['REDIS_URL', 'localhost:6379'],
])('%s=%s is refused by name', (name, value) => {
  expect(() => readConfig({ [name]: value })).toThrow(new RegExp(`^${name} must`));
});
