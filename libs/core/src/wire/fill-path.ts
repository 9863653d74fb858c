import { parsePath } from './path';
import { encodeText, toText } from './text';

export type PathFiller = (params?: Record<string, unknown>) => string;

/** Prepares a template, so that each call only has to write its values in. */
export function compilePath(template: string): PathFiller {
  const parts = parsePath(template);
  return (params) => {
    let path = '';
    parts.forEach((part, index) => {
      if (typeof part === 'string') return (path += part);
      const text = toText(params?.[part.name]);
      if (!text && part.optional) return;
      const segments = part.name === '*' ? text.split('/') : [text];
      // Each of these would send the request to another resource.
      if (!text || segments.some((segment) => segment === '.' || segment === '..')) {
        throw new TypeError(`The parameter "${part.name}" of ${template} cannot be "${text}"`);
      }
      let value = segments.map(encodeText).join('/');
      // In `/:from-:to` a server splits at the last `-`, so the later value must not hold a bare one.
      const separator = part.lead + parts[index - 1];
      if (index > 1 && /^[^/]+$/.test(separator)) {
        value = value.replaceAll(separator[0]!, `%${separator.charCodeAt(0).toString(16)}`);
      }
      path += part.lead + value;
    });
    return path;
  };
}
