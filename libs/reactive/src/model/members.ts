/** Refuses a member that is not known, since a misspelt one would silently promise nothing. */
export function checkMembers(place: string, given: object, known: readonly string[]): void {
  if (typeof given !== 'object') throw new TypeError(`${place} must be an object`);
  const stray = Object.keys(given).find((name) => !known.includes(name));
  if (stray) throw new TypeError(`${place} has no member '${stray}'. It takes ${known.join(', ')}`);
}
