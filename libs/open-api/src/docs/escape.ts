/** Text that stays text in an element or a quoted attribute. */
export const escapeHtml = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** JSON that cannot end the script element that holds it. */
export const scriptJson = (value: unknown): string =>
  JSON.stringify(value).replaceAll('<', '\\u003c');

/**
 * A script that can sit inside a script element. Both sequences occur only in strings, comments and
 * regular expressions, where these spellings mean the same.
 */
export const escapeScript = (code: string): string =>
  code.replace(/<\/(script)/gi, '<\\/$1').replaceAll('<!--', '<!-\\x2d');

/** A style sheet that can sit inside a style element. */
export const escapeStyle = (css: string): string => css.replace(/<\/(style)/gi, '<\\/$1');
