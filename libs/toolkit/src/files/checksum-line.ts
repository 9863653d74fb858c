import { createHash } from 'node:crypto';

/** Git may check a file out with other line endings, which is no edit. */
export const withLineFeeds = (text: string): string => text.replaceAll('\r\n', '\n');

export interface ChecksumLine {
  add(body: string): string;
  /** Whether a file is still as `add` made it. */
  isUntouched(text: string): boolean;
}

/** A first line that holds the checksum of the rest, so that telling an edit needs no other file. */
export function checksumLine(lineFor: (sha256: string) => string): ChecksumLine {
  const add = (body: string): string =>
    `${lineFor(createHash('sha256').update(body).digest('hex'))}\n${body}`;
  return {
    add,
    isUntouched(text) {
      const file = withLineFeeds(text);
      return file === add(file.slice(file.indexOf('\n') + 1));
    },
  };
}
