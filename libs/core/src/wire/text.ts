/** A scalar as a path, query, header or form carries it. */
export const toText = (value: unknown): string =>
  value instanceof Date ? value.toISOString() : `${value ?? ''}`;

/** True for what must be taken apart before it can be written as text. */
export const isNested = (value: unknown): value is object =>
  typeof value === 'object' && !!value && !(value instanceof Date);

export const encodeText = (value: unknown): string => encodeURIComponent(toText(value));
