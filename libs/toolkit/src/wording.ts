/** `1 route`, `2 routes`. */
export const plural = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A list for a message, cut short where it is long. */
export const listed = (items: string[], most = 10, separator = ', '): string =>
  items.slice(0, most).join(separator) +
  (items.length > most ? ` and ${items.length - most} more` : '');
