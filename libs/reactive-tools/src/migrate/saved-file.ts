import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { decodeText, naming, parseJson, ToolError } from '@tenon/toolkit';

export interface SavedFile {
  /** Relative to the working folder. */
  file: string;
  bytes: Buffer;
  text: string;
  content: unknown;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

export function readSaved(file: string, cwd: string): SavedFile {
  return naming(file, () => {
    const bytes = readFileSync(resolve(cwd, file));
    const text = decodeText(bytes);
    if (!text.trim()) throw new Error('the file is empty');
    return { file, bytes, text, content: parseJson(text) };
  });
}

function isAltered(token: string): boolean {
  if (token[0] === '"') return false;
  const value = Number(token);
  if (Number.isSafeInteger(value)) return false;
  return /^-?\d+$/.test(token) ? `${value}` !== token : !Number.isFinite(value);
}

/** Refuses a file that holds something which parsing has lost, so that it is not written back. */
export function checkLossless({ file, text }: SavedFile): void {
  try {
    JSON.parse(text);
  } catch {
    throw new ToolError(
      `${file}: is not plain JSON; remove its comments and trailing commas first`,
    );
  }
  const altered = text.match(STRING_OR_NUMBER)?.find(isAltered);
  if (altered) {
    throw new ToolError(`${file}: JavaScript would change the number ${altered}; put it in quotes`);
  }
}

/** New content with the file's own indentation and line endings. */
export function inLayoutOf({ text }: SavedFile, content: unknown): string {
  const indent = /[\r\n]([ \t]+)\S/.exec(text)?.[1];
  const json = `${JSON.stringify(content, null, indent)}\n`;
  return text.includes('\r\n') ? json.replaceAll('\n', '\r\n') : json;
}
