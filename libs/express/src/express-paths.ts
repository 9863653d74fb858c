// A contract's path in the syntax of Express's router, and the order in which to give it the paths.
import { asInUrl, pathVariants, segmentsOf, writeVariant, type PathVariant } from '@tenon/core';

export type ExpressVersion = 4 | 5;

/** One of the paths that a template stands for. */
export interface RouteVariant extends PathVariant {
  /** Reached by leaving out an optional parameter, so a route that declares this path goes first. */
  implied: boolean;
  /** For a path whose final `/*` is left out, the variant that has it. The two rank alike. */
  withRest?: PathVariant;
}

/** Express 4 cuts a path up as a pattern, and could part a bracket from its backslash. */
const escapeBrackets = (text: string): string =>
  text.replace(/[()[\]]/g, (bracket) => `\\x${bracket.charCodeAt(0).toString(16)}`);

interface Syntax {
  name(name: string, variant: PathVariant, index: number): string;
  text(text: string): string;
}

const EXPRESS_4: Syntax = {
  name(name, { texts, names }, index) {
    if (name === '*') return name;
    const [before, after] = [texts[index]!, texts[index + 1]!];
    const isAlone = before.includes('/') && (after.includes('/') || index === names.length - 1);
    // After a dot, Express 4 would take no value with a dot of its own, such as `tar.gz`.
    return before.endsWith('.') && isAlone ? `:${name}([^/]+)` : `:${name}`;
  },
  text: (text) =>
    escapeBrackets(text.replace(/[:*?+$|\\]/g, '\\$&')).replace(/^(\.+)\.$/, '$1\\x2e'),
};

const EXPRESS_5: Syntax = {
  name(name, { names }) {
    if (name === '*') return names.includes('rest') ? '{*_rest}' : '{*rest}';
    return /^\d/.test(name) ? `:"${name}"` : `:${name}`;
  },
  text: (text) => text.replace(/[:*?+!()[\]{}\\]|^\$/g, '\\$&'),
};

/** A variant for each combination of optional parameters, the fullest first. */
export function routeVariants(template: string): RouteVariant[] {
  return pathVariants(template).flatMap((variant, index): RouteVariant[] => {
    const { texts, names } = variant;
    const whole = { texts, names, implied: index > 0 };
    if (names.at(-1) !== '*' || !texts.at(-2)!.endsWith('/')) return [whole];
    // The rest of a path may be nothing, not even its slash.
    const before = [...texts.slice(0, -2), texts.at(-2)!.slice(0, -1)];
    if (before.length === 1 && !before[0]) return [whole];
    return [whole, { ...whole, texts: before, names: names.slice(0, -1), withRest: variant }];
  });
}

/** Express compares the URL as it was sent, so fixed text is percent-encoded unless `encode` differs. */
export function expressPath(
  variant: PathVariant,
  version: ExpressVersion,
  encode = asInUrl,
): string {
  const syntax = version === 4 ? EXPRESS_4 : EXPRESS_5;
  return writeVariant(
    variant,
    (name, index) => syntax.name(name, variant, index),
    (text) => syntax.text(encode(text)),
  );
}

/** Puts the rest of a path under `*`. Express 5 gives it as a list of segments, and Express 4 under 0. */
export function nameRest(params: Record<string, string | string[] | undefined>): void {
  const name = ['_rest', 'rest'].find((key) => Array.isArray(params[key]));
  const rest = [params[name ?? 0] ?? []].flat().join('/');
  if (name) delete params[name];
  params['*'] = rest;
  Object.defineProperty(params, 0, { value: rest, enumerable: false });
}

export const [FIXED, MIXED, PARAMETER, REST] = [0, 1, 2, 3];

/** What decides between two routes that both match a request. */
export interface Precedence {
  segments: { kind: number; text: string }[];
  /** Between routes with the same segments: HEAD before GET, and declared before implied. */
  tieBreak: number;
}

export function precedenceOf(method: string, variant: RouteVariant): Precedence {
  const ranked = variant.withRest ?? variant;
  const segments = segmentsOf(ranked).map((texts, index, all) => {
    const text = texts.join('').toLowerCase();
    if (index === all.length - 1 && ranked.names.at(-1) === '*') return { kind: REST, text };
    return { kind: texts.length === 1 ? FIXED : text ? MIXED : PARAMETER, text };
  });
  return { segments, tieBreak: (method === 'HEAD' ? 0 : 2) + Number(variant.implied) };
}

/** Express takes the first route that matches. This sorts first the one that every other host takes. */
export function mostExactFirst(a: Precedence, b: Precedence): number {
  for (const [index, ours] of a.segments.entries()) {
    const theirs = b.segments[index];
    if (!theirs) break;
    const byText = ours.kind === FIXED ? 0 : theirs.text.length - ours.text.length;
    const difference = ours.kind - theirs.kind || byText;
    if (difference) return difference;
  }
  return a.segments.length - b.segments.length || a.tieBreak - b.tieBreak;
}
