import { createHash } from 'node:crypto';

const markOf = (source: string): string => {
  const digest = createHash('sha256').update(source).digest('hex').slice(0, 12);
  return `// Written by tenon import (${digest}). Once you edit it, only --force overwrites it.\n`;
};

export const marked = (source: string): string => markOf(source) + source;

/** Whether a file is as the command left it. The contract is there to be edited, and edits must not be lost. */
export function isUntouched(text: string): boolean {
  const file = text.replaceAll('\r\n', '\n');
  return file === marked(file.slice(file.indexOf('\n') + 1));
}
