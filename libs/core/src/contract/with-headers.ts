import {
  isSchema,
  readBigint,
  readBoolean,
  readHeaderDate,
  readNumber,
  splitAtCommas,
  validateAsync,
  type ContractAnyType,
  type SchemaFailure,
} from '@tenon/schema';
import { describeResponse, type DeclaredResponse } from './declared-response';
import type { ContractResponseWithHeaders, ResponseContent } from './response';

const SCALAR_READINGS: ((text: string) => unknown)[] = [
  (text) => text,
  readNumber,
  readBigint,
  readBoolean,
  readHeaderDate,
  (text) => (text === '' ? null : undefined),
];

/**
 * The values that a header's text could stand for, text first. Offering each to the schema keeps
 * the code that reads a schema's structure out of the client's bundle.
 */
function readingsOf(text: string | null, items: string[]): unknown[] {
  if (text === null) return [undefined, []];
  return [
    ...SCALAR_READINGS.map((read) => read(text)).filter((value) => value !== undefined),
    ...SCALAR_READINGS.map((read) => items.map(read)).filter((list) => !list.includes(undefined)),
  ];
}

function itemsOf(headers: Headers, name: string): string[] {
  // A cookie's date holds a comma, so cookies cannot be split like other lists.
  if (name === 'set-cookie') return headers.getSetCookie();
  const text = headers.get(name);
  return text ? splitAtCommas(text) : [];
}

async function readHeader(
  headers: Headers,
  name: string,
  slot: unknown,
  validate?: boolean,
): Promise<unknown> {
  const text = headers.get(name);
  if (!isSchema(slot)) return text ?? undefined;
  let firstFailure: SchemaFailure | undefined;
  for (const reading of readingsOf(text, itemsOf(headers, name))) {
    const result = await validateAsync(slot, reading);
    if (!result.error) return result.value;
    firstFailure ??= result.error;
  }
  if (validate) throw firstFailure;
  return text ?? undefined;
}

/** Declares a response's headers: the handler must return them, and the client gets `typedHeaders`. */
export function withHeaders<
  TContent extends ResponseContent,
  THeaders extends Record<string, ContractAnyType>,
>(content: TContent, headers: THeaders): ContractResponseWithHeaders<TContent, THeaders> {
  const readHeaders: DeclaredResponse['readHeaders'] = async (received, validate) => {
    const typedHeaders: Record<string, unknown> = {};
    for (const [declaredName, slot] of Object.entries(headers)) {
      const name = declaredName.toLowerCase();
      typedHeaders[name] = await readHeader(received, name, slot, validate);
    }
    return { typedHeaders };
  };
  return Object.assign({ content, headers }, describeResponse(content), { readHeaders });
}
