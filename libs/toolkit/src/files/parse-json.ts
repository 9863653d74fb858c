import { messageOf } from '../tool-error';

const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;
const STRING_OR_COMMENT = new RegExp(String.raw`${STRING}|//[^\r\n]*|/\*[^]*?(?:\*/|$)`, 'g');
const STRING_OR_LAST_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[}\]])`, 'g');

// Spaces take the place of what is dropped, so that an error's position still holds.
const blank = (match: string): string => (match[0] === '"' ? match : match.replace(/./g, ' '));

/** Parses JSON that may have comments and trailing commas, as tsconfig.json does. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseNamingLine(
      text.replace(STRING_OR_COMMENT, blank).replace(STRING_OR_LAST_COMMA, blank),
    );
  }
}

function parseNamingLine(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = messageOf(cause).replace(
      /(?: in JSON)? at position (\d+).*/,
      (_, at: string) => ` at line ${text.slice(0, Number(at)).split(/\r\n?|\n/).length}`,
    );
    throw new Error(`not valid JSON: ${reason}`, { cause });
  }
}
