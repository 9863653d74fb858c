/** An array as it is, and anything else as an array of one. `[value].flat()` is ten times slower. */
export const toList = <T>(value: T | readonly T[]): readonly T[] =>
  Array.isArray(value) ? value : [value as T];
