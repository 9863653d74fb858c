import {
  alternativesOf,
  isPlainObject,
  planDateRevival,
  readBoolean,
  readIsoDate,
  type Shape,
} from '@tenon/schema';
import { isIdentity, wordsOf } from './field-context';

/** Values from the request, by the words of their names, for fields of those names to repeat. */
export type Echoes = ReadonlyMap<string, unknown>;

/** What is left for the members of an object: the outermost field of a name takes its value. */
export function echoesBelow(echoes: Echoes, keys: string[]): Echoes {
  if (!echoes.size) return echoes;
  const taken = new Set(keys.map(wordsOf));
  return new Map([...echoes].filter(([name]) => !taken.has(name)));
}

/** The items of a list must not all have one identity. */
export const echoesInList = (echoes: Echoes): Echoes =>
  new Map([...echoes].filter(([name]) => !isIdentity(name)));

/** A value as one of these kinds would take it. A path holds only text. */
function convert(value: unknown, kind: string): unknown {
  if (Array.isArray(value)) return kind === 'array' ? [...value] : undefined;
  const text = `${value}`;
  if (kind === 'string') return text;
  if (kind === 'number') return `${Number(text)}` === text ? Number(text) : undefined;
  if (kind === 'boolean') return readBoolean(text);
  if (kind === 'date') return readIsoDate(text);
  return kind === 'any' ? value : undefined;
}

function echoed(shape: Shape, value: unknown): unknown[] {
  return alternativesOf(shape)
    .map((option) =>
      option.kind === 'enum'
        ? option.values.find((literal) => `${literal}` === `${value}`)
        : convert(value, option.kind),
    )
    .filter((converted) => converted !== undefined);
}

/** A copy of an example, with what the request said in the fields of those names. */
function overlay(example: unknown, echoes: Echoes): unknown {
  if (Array.isArray(example)) return example.map((item) => overlay(item, echoesInList(echoes)));
  if (!isPlainObject(example)) return example;
  const below = echoesBelow(echoes, Object.keys(example));
  return Object.fromEntries(
    Object.entries(example).map(([key, member]) => {
      const echo = echoes.get(wordsOf(key));
      const kind = Array.isArray(member) ? 'array' : typeof member;
      return [key, (echo === undefined ? echo : convert(echo, kind)) ?? overlay(member, below)];
    }),
  );
}

/** A schema's examples, whether they are one, a list, or named as OpenAPI names them. */
export function examplesOf({ meta }: Shape): unknown[] {
  if (!meta) return [];
  const listed = (examples: unknown): unknown[] =>
    Array.isArray(examples)
      ? examples
      : Object.values(examples ?? {}).map((named) => (named as { value?: unknown })?.value);
  return [...listed(meta.examples), meta.example, ...listed(meta.mediaExamples)].filter(
    (example) => example !== undefined,
  );
}

/** The values to try before any is made up. `turn` says which example comes first, if any does. */
export function preferredValues(
  shape: Shape,
  echo: unknown,
  echoes: Echoes,
  turn: number | undefined,
): unknown[] {
  const values = echo === undefined ? [] : echoed(shape, echo);
  const examples = turn === undefined ? [] : examplesOf(shape);
  const revive = examples.length ? planDateRevival(shape) : undefined;
  examples.forEach((_, index) => {
    const given = examples[(index + turn!) % examples.length];
    const example = revive ? revive(given) : given;
    if (echoes.size && typeof example === 'object') values.push(overlay(example, echoes));
    values.push(overlay(example, new Map()));
  });
  return values;
}
