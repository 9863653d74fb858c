import {
  compileValidator,
  isSchema,
  type ContractAnyType,
  type SchemaInputOrType,
  type SchemaOutputOrType,
} from '@tenon/schema';
import { Refusal } from '@tenon/server';
import { fromBase64, toBase64Url, utf8 } from './bytes';
import { wholeNumber } from './check-option';
import { hmacSigner, matchesSecret } from './hash';

/** How cursors are protected. */
export interface CursorOptions {
  /** Signs cursors, so that a changed one is refused. Of several, the first signs and all verify. */
  secret?: string | readonly string[];
  /** Names the list, so that another list's cursors are refused. */
  name?: string;
}

/** One page of a list. On the last, `nextCursor` is `null`, which ends an infinite query. */
export interface CursorPage<TItem> {
  items: TItem[];
  nextCursor: string | null;
}

/** Makes and reads the cursors of one list. */
export interface Cursors<TInput, TOutput = TInput> {
  /** Text that is safe in a URL. A position is JSON, and may also hold dates and bigints. */
  encode(position: TInput): Promise<string>;
  /** The position, or `undefined` for the first page. A bad cursor ends the request with 400. */
  decode(cursor: string | null | undefined): Promise<TOutput | undefined>;
  /** Makes a page from up to `limit + 1` rows. The extra one shows that there is a next page. */
  page<TItem>(
    rows: readonly TItem[],
    limit: number,
    positionOf: (last: TItem) => TInput,
  ): Promise<CursorPage<TItem>>;
}

const VERSION = 1;
const MIN_SECRET_LENGTH = 16;
const MAX_CURSOR_LENGTH = 4096;
const SIGNATURE_BYTES = 16;

/** Each string starts with a letter for its type, so that no text can pass for a date. */
function tagValue(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (this[key] instanceof Date) return `d${this[key].toISOString()}`;
  if (typeof value === 'bigint') return `n${value}`;
  return typeof value === 'string' ? `s${value}` : value;
}

function untagValue(_key: string, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  const text = value.slice(1);
  if (value[0] === 'd') return new Date(new Date(text).toISOString());
  return value[0] === 'n' ? BigInt(text) : text;
}

function parsePayload(payload: string): unknown[] {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(fromBase64(payload));
    const parsed: unknown = JSON.parse(text, untagValue);
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}

function signerFor(secret: unknown): (payload: string) => Promise<string> {
  if (typeof secret !== 'string' || secret.length < MIN_SECRET_LENGTH) {
    throw new TypeError(`cursors: secret must be text of ${MIN_SECRET_LENGTH} characters or more`);
  }
  const sign = hmacSigner(utf8(secret));
  // The label keeps a secret that also signs something else from being used against it.
  return async (payload) =>
    toBase64Url((await sign(utf8(`cursor:${payload}`))).subarray(0, SIGNATURE_BYTES));
}

/** Opaque cursors for a list whose positions fit `schema`. */
export function cursors<TSchema extends ContractAnyType>(
  schema: TSchema,
  options: CursorOptions = {},
): Cursors<SchemaInputOrType<TSchema>, SchemaOutputOrType<TSchema>> {
  const { name = '' } = options;
  // A secret from an unset variable must not turn signing off.
  const signers = 'secret' in options ? [options.secret].flat().map(signerFor) : undefined;
  if (signers?.length === 0) throw new TypeError('cursors: secret must not be an empty list');
  const validate = isSchema(schema) ? compileValidator(schema) : undefined;
  if (!validate && !signers) {
    throw new TypeError('cursors: give a schema or a secret, or a caller could send any position');
  }

  async function isAuthentic(payload: string, signature: string | undefined): Promise<boolean> {
    if (!signers) return signature === undefined;
    const expected = await Promise.all(signers.map((sign) => sign(payload)));
    return expected.some((valid) => matchesSecret(valid, signature ?? ''));
  }

  async function encode(position: unknown): Promise<string> {
    const payload = toBase64Url(utf8(JSON.stringify([VERSION, name, position], tagValue)));
    const cursor = signers ? `${payload}.${await signers[0]!(payload)}` : payload;
    if (cursor.length <= MAX_CURSOR_LENGTH) return cursor;
    throw new RangeError(`cursors: a cursor may have at most ${MAX_CURSOR_LENGTH} characters`);
  }

  return {
    encode,
    async decode(cursor) {
      if (cursor == null || cursor === '') return undefined;
      const isReadable = typeof cursor === 'string' && cursor.length <= MAX_CURSOR_LENGTH;
      const [, payload, signature] = (isReadable && /^([\w-]+)(?:\.([\w-]+))?$/.exec(cursor)) || [];
      if (payload && (await isAuthentic(payload, signature))) {
        const [version, list, position] = parsePayload(payload);
        if (version === VERSION && list === name) {
          const result = await validate?.(position);
          if (!result?.error)
            return (result ? result.value : position) as SchemaOutputOrType<TSchema>;
        }
      }
      throw new Refusal(400, 'query', 'The cursor is not valid');
    },
    async page(rows, limit, positionOf) {
      const items = rows.slice(0, wholeNumber('cursors: limit', limit));
      const nextCursor = rows.length > limit ? await encode(positionOf(items.at(-1)!)) : null;
      return { items, nextCursor };
    },
  };
}
