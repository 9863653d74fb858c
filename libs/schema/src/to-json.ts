/** JSON has no bigint; text keeps every digit. */
export const toJson = (value: unknown, indent?: number): string =>
  JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? `${item}` : item), indent);
