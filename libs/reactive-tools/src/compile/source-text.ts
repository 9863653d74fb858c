// Every piece of a contract's own text goes into generated code through one of these.

const IDENTIFIER = /^[a-z_$][\w$]*$/i;

const escapeUnit = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A string literal, in ASCII, so that no character can end its line or hide in it. */
export const literal = (text: string): string =>
  `'${text.replace(/[\\']/g, '\\$&').replace(/[^ -~]/g, escapeUnit)}'`;

/** The name of a property or an export. */
export const key = (name: string): string => (IDENTIFIER.test(name) ? name : literal(name));

/** Text for a comment: on one line, unable to close it, and with no tag that a tool would obey. */
export const commentText = (text: string): string =>
  text
    .replace(/[\s\p{Cc}\p{Cf}\p{Cs}]+/gu, ' ')
    .replace(/@|(?<=\*)\/|\/(?=[*/])/g, (char) => `&#${char.charCodeAt(0)};`)
    .trim();

/** `user-card` as `UserCard`. A contract's name has only letters, digits, `_` and `-`. */
export const typeName = (name: string): string =>
  name.replace(/(?:^|\W+)(\w?)/g, (_, first: string) => first.toUpperCase());
