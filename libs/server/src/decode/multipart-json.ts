import { expectationOf, readShape, type Expectation } from '@tenon/schema';
import { Refusal } from '../refusal';
import { stepInto } from './field-path';
import { isContainer } from './json';

const STARTS_CONTAINER = /^\s*[[{]/;
/** Under `jsonForm` a text is unquoted first, and may then be parsed again. */
const MAY_QUOTE_CONTAINER = /^\s*(?:[[{]|"[\s\\[{])/;

const isPlainText = (expected: Expectation | undefined): boolean =>
  !!expected?.shapes.every(
    ({ kind, refined, coerces }) => kind === 'string' && !refined && !coerces,
  );

/**
 * Parsed JSON takes many times its size, so it cannot have the room that is meant for files. A schema
 * may parse a field by itself, so any text that starts like JSON counts, unless it is plain text
 * both going into the schema and coming out.
 */
export function planJsonLimit(
  schema: unknown,
  limit: number,
  jsonForm: boolean | undefined,
): (fields: Record<string, unknown>) => void {
  const start = jsonForm ? MAY_QUOTE_CONTAINER : STARTS_CONTAINER;
  /** Read for the first body that is multipart. */
  let sides: (Expectation | undefined)[] | undefined;

  function jsonBytes(value: unknown, path: string[], seen: Set<unknown>): number {
    if (typeof value === 'string') {
      if (!start.test(value)) return 0;
      const isText = !jsonForm && sides!.every((side) => isPlainText(path.reduce(stepInto, side)));
      return isText ? 0 : new TextEncoder().encode(value).length;
    }
    // Another parser's fields may refer back to the form.
    if (!isContainer(value) || seen.has(value)) return 0;
    seen.add(value);
    let bytes = 0;
    for (const [key, member] of Object.entries(value)) {
      path.push(key);
      bytes += jsonBytes(member, path, seen);
      path.pop();
    }
    return bytes;
  }

  return (fields) => {
    sides ??= (['input', 'output'] as const).map((direction) => {
      const shape = readShape(schema, direction);
      return shape && expectationOf(shape);
    });
    if (jsonBytes(fields, [], new Set()) <= limit) return;
    throw new Refusal(413, 'body', `The JSON in the multipart body is larger than ${limit} bytes`);
  };
}
