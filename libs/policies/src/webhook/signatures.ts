import { fromBase64, toBase64, type Bytes } from '../bytes';
import { hashParts, hmacSigner, matchesSecret } from '../hash';

/** Whether one of a `webhook-signature` header's entries signs the content. */
type Verifier = (content: Bytes, entries: string[]) => Promise<boolean>;

/** One of a route's secrets. */
export interface Secret {
  hasSigned: Verifier;
  /** Names it in a stored record. */
  hash(): Promise<string>;
}

/** The standard asks senders for 24, and some use 18. Much less could be guessed. */
const MIN_SECRET_BYTES = 16;
const PUBLIC_KEY_BYTES = 32;

/** Each one costs a pass over the body, and no rotation needs more. */
const MAX_ED25519_SIGNATURES = 8;

const signaturesOf = (entries: string[], version: string): string[] =>
  entries.flatMap((entry) =>
    entry.startsWith(`${version},`) ? entry.slice(version.length + 1) : [],
  );

function hmacVerifier(secret: Bytes): Verifier {
  const sign = hmacSigner(secret);
  return async (content, entries) => {
    const expected = toBase64(await sign(content));
    return signaturesOf(entries, 'v1').some((given) => matchesSecret(expected, given));
  };
}

function ed25519Verifier(publicKey: Bytes): Verifier {
  let key: Promise<CryptoKey> | undefined;
  return async (content, entries) => {
    key ??= crypto.subtle.importKey('raw', publicKey, 'Ed25519', false, ['verify']);
    for (const given of signaturesOf(entries, 'v1a').slice(0, MAX_ED25519_SIGNATURES)) {
      const signature = fromBase64(given);
      if (signature?.length !== 64) continue;
      if (await crypto.subtle.verify('Ed25519', await key, signature, content)) return true;
    }
    return false;
  };
}

function secretOf(bytes: Bytes, hasSigned: Verifier): Secret {
  let hash: Promise<string> | undefined;
  // HMAC takes the bare hash of a long secret for the secret itself, so that is never stored.
  return { hasSigned, hash: () => (hash ??= hashParts('webhook secret', toBase64(bytes))) };
}

/** Reads a `whsec_` secret or a `whpk_` public key. Its errors never repeat the secret. */
export function readSecret(secret: unknown): Secret {
  const [, prefix, encoded = ''] =
    (typeof secret === 'string' && /^(whsec_|whpk_|whsk_)?(.*)$/.exec(secret.trim())) || [];
  const bytes = fromBase64(encoded);
  if (prefix === 'whpk_' && bytes?.length === PUBLIC_KEY_BYTES)
    return secretOf(bytes, ed25519Verifier(bytes));
  if ((prefix ?? 'whsec_') === 'whsec_' && bytes && bytes.length >= MIN_SECRET_BYTES) {
    return secretOf(bytes, hmacVerifier(bytes));
  }
  throw new TypeError(
    `verifyWebhook: secret must be whsec_ and the base64 of ${MIN_SECRET_BYTES} bytes or more, or whpk_ and an Ed25519 public key`,
  );
}
