import { isSchema, validateAsync, type ContractAnyType, type SchemaFailure } from '@tenon/schema';
import {
  describeResponse,
  type ContractResponseWithHeaders,
  type DeclaredResponse,
  type ResponseContent,
} from './response';

const SCALAR_READINGS: ((text: string) => unknown)[] = [
  (text) => text,
  (text) => (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined),
  (text) => (/^-?\d+$/.test(text) ? BigInt(text) : undefined),
  (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : undefined),
  (text) => (/^\d{4}-\d\d-\d\d|GMT$/.test(text) ? new Date(text) : undefined),
  (text) => (text ? undefined : null),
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

async function readHeader(
  headers: Headers,
  name: string,
  slot: unknown,
  validate?: boolean,
): Promise<unknown> {
  const text = headers.get(name);
  if (!isSchema(slot)) return text ?? undefined;
  // A cookie's date holds a comma, so cookies cannot be split like other lists.
  const items = name === 'set-cookie' ? headers.getSetCookie() : text ? text.split(/ *, */) : [];
  let firstFailure: SchemaFailure | undefined;
  for (const reading of readingsOf(text, items)) {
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
