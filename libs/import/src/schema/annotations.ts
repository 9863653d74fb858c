import { listOf, nodeOf, type Node } from '@tenon/loader';
import type { Shape } from '@tenon/schema';
import { call, type Code } from '../code/code';
import { literal } from '../code/literals';
import type { Warn } from '../warnings';
import { fits } from './fits';
import { keptKeywords } from './shapes';

export const textOf = (value: unknown): string | undefined =>
  (typeof value === 'string' && value.trim()) || undefined;

/** A shape's default, unless the shape itself would refuse it. */
export function defaultOf(shape: Shape, warn: Warn): unknown {
  const value = shape.default?.value;
  if (value === undefined || fits(shape, value)) return value;
  warn('a default that breaks its own schema is left out');
  return undefined;
}

function examplesOf(shape: Shape, warn: Warn): Node {
  const { example, examples, mediaExamples } = shape.meta ?? {};
  const isSound = (value: unknown): boolean => {
    if (value === undefined) return false;
    if (fits(shape, value)) return true;
    warn('an example that breaks its own schema is left out');
    return false;
  };
  const listed = [...new Set([example, ...listOf(examples)])].filter(isSound);
  const named = Object.entries(nodeOf(mediaExamples)).filter(([, one]) =>
    isSound(nodeOf(one).value),
  );
  return {
    examples: listed.length ? listed : undefined,
    mediaExamples: named.length ? Object.fromEntries(named) : undefined,
  };
}

/** What the document says of a shape, beyond its structure. `id` is given for a named schema. */
export function annotationsOf(shape: Shape, id: string | undefined, warn: Warn): Node {
  const { meta = {} } = shape;
  const title = textOf(meta.title);
  const flag = (key: string): true | undefined => meta[key] === true || undefined;
  return {
    id,
    // On an inline schema, a title would ask for a component of that name.
    title: id && title !== id ? title : undefined,
    description: textOf(shape.description) ?? (id ? undefined : title),
    deprecated: flag('deprecated'),
    readOnly: flag('readOnly'),
    writeOnly: flag('writeOnly'),
    contentMediaType: textOf(meta.contentMediaType),
    contentEncoding: textOf(meta.contentEncoding),
    externalDocs: meta.externalDocs,
    xml: meta.xml,
    ...keptKeywords(shape),
    ...examplesOf(shape, warn),
  };
}

/** `.describe(…)`, `.meta(…)` or nothing. */
export function writeAnnotations(...layers: (Node | undefined)[]): Code {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  const said = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  const keys = Object.keys(said).join();
  if (keys === 'description') return call('.describe', literal(said.description));
  return keys && call('.meta', literal(said));
}
