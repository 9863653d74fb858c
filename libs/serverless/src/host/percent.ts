/** Undoes percent-encoding, and leaves text with a broken escape as it is. */
export function decodedOrAsIs(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
