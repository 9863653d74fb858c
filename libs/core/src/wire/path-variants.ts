import { parsePath, type PathParts } from './path';

/** A path with every parameter present: `texts` surround `names`, so there is one more of them. */
export interface PathVariant {
  texts: string[];
  names: string[];
}

function expand(parts: PathParts, { texts, names }: PathVariant): PathVariant[] {
  const [part, ...rest] = parts;
  if (part === undefined) return [{ texts, names }];
  const append = (text: string): string[] => [...texts.slice(0, -1), texts.at(-1) + text];
  if (typeof part === 'string') return expand(rest, { texts: append(part), names });
  const present = expand(rest, { texts: [...append(part.lead), ''], names: [...names, part.name] });
  return part.optional ? [...present, ...expand(rest, { texts, names })] : present;
}

/**
 * Every path that a template stands for, the fullest first. Where two would match the same URLs, as
 * in `/:year?/:month?`, the earlier parameter takes the value.
 */
export function pathVariants(template: string): PathVariant[] {
  const variants = new Map<string, PathVariant>();
  for (const variant of expand(parsePath(template), { texts: [''], names: [] })) {
    if (variant.texts.length === 1) variant.texts[0] ||= '/';
    const key = JSON.stringify(variant.texts);
    if (!variants.has(key)) variants.set(key, variant);
  }
  return [...variants.values()];
}

/** Writes a variant in another syntax, such as OpenAPI's `{name}`. */
export const writeVariant = (
  { texts, names }: PathVariant,
  writeName: (name: string, index: number) => string,
  writeText: (text: string) => string = (text) => text,
): string =>
  texts
    .map((text, i) => writeText(text) + (i < names.length ? writeName(names[i]!, i) : ''))
    .join('');
