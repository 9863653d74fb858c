import { PATH_TOKEN } from './path';
import { encodeText, toText } from './text';

/** Writes values into a path template. */
export const fillPath = (template: string, params?: Record<string, unknown>): string =>
  template.replace(PATH_TOKEN, (token, lead = '', name = token, optional, offset) => {
    if (token === '\\:') return ':';
    const text = toText(params?.[name]);
    if (!text && optional) return '';
    const value = name === '*' ? text.split('/').map(encodeText).join('/') : encodeText(text);
    // Each of these would send the request to another resource.
    if (/^$|(^|\/)\.\.?(\/|$)/.test(value)) {
      throw new TypeError(`params.${name} of ${template} cannot be "${text}"`);
    }
    // In `/:from-:to` a server splits at the last `-`, so the later value must not hold a bare one.
    return (
      lead +
      value.replace(/\W/g, (char) =>
        char === /:\w+([^\w/])[^/:]*$/.exec(template.slice(0, offset) + lead)?.[1]
          ? `%${char.charCodeAt(0).toString(16)}`
          : char,
      )
    );
  });
