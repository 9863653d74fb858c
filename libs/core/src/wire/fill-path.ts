import { parsePath } from './path';
import { encodeText, toText } from './text';

const DOT_SEGMENT = /(^|\/)\.\.?(\/|$)/;

/** In `/:from-:to` a server splits at the last `-`, so the later value must not hold a bare one. */
function escapeSeparator(value: string, textBetween: string): string {
  const separator = textBetween[0];
  if (!separator || /\w/.test(separator) || textBetween.includes('/')) return value;
  return value.replaceAll(separator, `%${separator.charCodeAt(0).toString(16)}`);
}

/** Writes values into a path template. */
export function fillPath(template: string, params?: Record<string, unknown>): string {
  const parts = parsePath(template);
  let path = '';
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index]!;
    if (typeof part === 'string') {
      path += part;
      continue;
    }
    const { name, optional, lead } = part;
    const text = toText(params?.[name]);
    if (!text && optional) continue;
    const value = name === '*' ? text.split('/').map(encodeText).join('/') : encodeText(text);
    // Each of these would send the request to another resource.
    if (!value || DOT_SEGMENT.test(value)) {
      throw new TypeError(`params.${name} of ${template} cannot be "${text}"`);
    }
    const followsParameter = index > 1;
    path += lead + (followsParameter ? escapeSeparator(value, parts[index - 1] + lead) : value);
  }
  return path;
}
