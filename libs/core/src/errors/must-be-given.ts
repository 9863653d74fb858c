/** Names an argument that is missing, which is how a circular import first shows itself. */
export function mustBeGiven(name: string, value: unknown): void {
  if (value == null)
    throw new TypeError(`The ${name} is ${value}. Look for a wrong or circular import.`);
}
