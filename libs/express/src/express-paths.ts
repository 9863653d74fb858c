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

/** Express 5 wants a name for the rest of a path. */
const REST_NAME = '_rest';

/** Express 4 cuts a path up as a pattern, and could part a bracket from its backslash. */
const escapeBrackets = (text: string): string =>
  text.replace(/[()[\]]/g, (bracket) => `\\x${bracket.charCodeAt(0).toString(16)}`);

const SYNTAX = {
  4: { rest: '*', escape: (text: string) => escapeBrackets(text.replace(/[:*?+$|\\]/g, '\\$&')) },
  5: {
    rest: `{*${REST_NAME}}`,
    escape: (text: string) => text.replace(/[:*?+!()[\]{}\\]|^\$/g, '\\$&'),
  },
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
  const { escape, rest } = SYNTAX[version];
  const writeName = (name: string): string => {
    if (name === '*') return rest;
    return version === 5 && /^\d/.test(name) ? `:"${name}"` : `:${name}`;
  };
  return writeVariant(variant, writeName, (text) => escape(encode(text)));
}

/** Puts the rest of a path under `*`. Express 5 gives it as a list of segments, and Express 4 under 0. */
export function nameRest(params: Record<string, string | string[] | undefined>): void {
  const rest = [params[REST_NAME] ?? params[0] ?? []].flat().join('/');
  delete params[REST_NAME];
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
