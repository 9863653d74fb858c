import { toBase64Url, utf8, type Bytes } from './bytes';

/** SHA-256, in URL-safe base64. */
export const hashBytes = async (bytes: Uint8Array): Promise<string> =>
  toBase64Url(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Bytes)));

/** A short key for a list of JSON values. Text cannot pass from one part to the next. */
export const hashParts = (...parts: unknown[]): Promise<string> =>
  hashBytes(utf8(JSON.stringify(parts)));

/** Makes a function that signs with HMAC-SHA256. */
export function hmacSigner(secret: Bytes): (message: Uint8Array) => Promise<Bytes> {
  let key: Promise<CryptoKey> | undefined;
  return async (message) => {
    key ??= crypto.subtle.importKey('raw', secret, { name: 'HMAC', hash: 'SHA-256' }, false, [
      'sign',
    ]);
    return new Uint8Array(await crypto.subtle.sign('HMAC', await key, message as Bytes));
  };
}

/** Compares in a time that does not show where a guess differs from the secret. */
export function matchesSecret(secret: string, guess: string): boolean {
  let difference = secret.length ^ guess.length;
  for (let index = 0; index < secret.length; index++) {
    difference |= secret.charCodeAt(index) ^ guess.charCodeAt(index);
  }
  return difference === 0;
}
