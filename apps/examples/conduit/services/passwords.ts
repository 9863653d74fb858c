import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

/** Stored with each hash, so that a later version can raise the cost and still check old ones. */
const VERSION = 'scrypt-1';
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 2 ** 20 };

const derive = (password: string, salt: string): Promise<Buffer> =>
  new Promise((resolve, reject) => {
    // Keyboards differ in how they compose the same accented letter.
    scrypt(password.normalize('NFKC'), salt, 32, COST, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString('base64url');
  return [VERSION, salt, (await derive(password, salt)).toString('base64url')].join(':');
}

/** With no stored hash it does the same work, so that an unknown email takes as long to refuse. */
export async function verifyPassword(password: string, stored = ''): Promise<boolean> {
  const [version, salt = '', hash = ''] = stored.split(':');
  const key = await derive(password, salt);
  return version === VERSION && timingSafeEqual(key, Buffer.from(hash, 'base64url'));
}
