import { takesAsItIs, type Expectation } from '@tenon/schema';
import type { FieldPlan } from './field-plan';
import { parseJsonOrText } from './json';

/** Reads a multipart body as ts-rest's client writes it, where each field or item is JSON text. */
export function unquoteFields(
  fields: Record<string, unknown>,
  { expected, limits }: FieldPlan,
): Record<string, unknown> {
  const unquote = (value: unknown, member: Expectation | undefined): unknown => {
    if (typeof value !== 'string') return value;
    const parsed = parseJsonOrText(value, limits.depth, 'body');
    // Other clients do not quote, and their `123` may be meant as text or as a bigint.
    return typeof parsed === 'string' || !member || takesAsItIs(member, parsed) ? parsed : value;
  };

  for (const [name, value] of Object.entries(fields)) {
    const field = expected?.object?.member(name);
    const list = field?.list;
    if (Array.isArray(value)) {
      fields[name] = value.map((item, index) => unquote(item, list?.member(index)));
      continue;
    }
    const item = list?.member(0);
    const asItem = unquote(value, item ?? field);
    const isItem =
      item && takesAsItIs(item, asItem) && (Array.isArray(asItem) || !takesAsItIs(field!, asItem));
    fields[name] = isItem ? [asItem] : unquote(value, field);
  }
  return fields;
}
