import type { Random } from './random';

/** What a scalar's maker knows of the place that it fills. */
export interface FieldContext {
  random: Random;
  /** The nearest property's name in lower-case words, such as `created at`. */
  name: string;
  /** How often a value here has been refused. The higher, the less usual the next one. */
  level: number;
  /** The status of the reply that this is part of. */
  status?: number;
  /** The media type in which the whole value travels, where that is not JSON. */
  mediaType?: string;
}

/** `createdAt`, `created_at` and `Created-At` are all `created at`. */
export const wordsOf = (key: string): string =>
  key
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[\W_]+/g, ' ')
    .trim()
    .toLowerCase();

/** What the first rule that matches a name holds. */
export const ruleFor = <T>(rules: readonly [RegExp, T][], name: string): T | undefined =>
  rules.find(([pattern]) => pattern.test(name))?.[1];

/** Whether a field of this name tells one item of a list from another. */
export const isIdentity = (name: string): boolean => /^(id|uuid|slug|key|name)$/.test(name);
